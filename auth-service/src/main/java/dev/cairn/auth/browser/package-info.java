/** What every page shares: the cookie that says who is there, the check on forms, and the look. */
package dev.cairn.auth.browser;
