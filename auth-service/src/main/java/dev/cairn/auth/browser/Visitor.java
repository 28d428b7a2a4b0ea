package dev.cairn.auth.browser;

import dev.cairn.auth.sessions.Session;
import dev.cairn.auth.users.User;

/**
 * The person who is signed in at a browser.
 *
 * @param formToken goes into each form; a page of another site cannot know it
 */
public record Visitor(User user, Session session, String formToken) {}
