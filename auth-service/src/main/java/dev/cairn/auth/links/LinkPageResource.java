/** The page that a sign-in link opens. */
@Path(SignInLinks.PAGE)
public final class LinkPageResource {
    @CheckedTemplate(basePath = "")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance useLink(User user, String ticket);
    }

    private final SignInLinks links;
    private final Browser browser;

    LinkPageResource(SignInLinks links, Browser browser) {
        this.links = links;
        this.browser = browser;
    }

    @GET
    @Access(Rule.OPEN)
    @Operation(hidden = true)
    public Response show(@RestQuery @Nullable String ticket) {
        String secret = requireNonNullElse(ticket, "");
        return Pages.show(Templates.useLink(links.holderOf(secret), secret));
    }

    @POST
    @Access(Rule.OPEN)
    @Consumes(APPLICATION_FORM_URLENCODED)
    @Operation(hidden = true)
    public Response use(InputStream body) throws IOException {
        browser.refuseOtherSites();
        return browser.welcome(links.use(Form.read(body).required("ticket")), "sign-in link");
    }

    @ServerExceptionMapper
    public Response explain(Refusal refusal) {
        return Pages.refusal(refusal);
    }
}
