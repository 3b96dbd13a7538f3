using System.Text.Json;
using System.Text.RegularExpressions;
using Dispatch.Api.Reasons;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Dispatch.WebConsole;

/// <summary>Sign-in at the bank's own provider, by the framework's handler: the code flow, with PKCE.</summary>
internal sealed partial class OpenIdSignIn(IConfiguration configuration, ILogger<OpenIdSignIn> logger)
{
    public const string Scheme = "provider";
    private const string Return = "/sign-in/openid/return";
    private const string EntranceItem = "entrance";
    private const string LoginItem = "login";

    public bool IsOffered => Setting("Authority") is not null && Setting("ClientId") is not null;

    /// <summary>A bank that signs its people in does not expect a second door, so it has to ask for passwords and passkeys.</summary>
    public bool AllowsOwnSignIn => Setting("Authority") is null || (bool.TryParse(Setting("OwnSignIn"), out bool allowed) && allowed);

    /// <summary>Where a form may lead besides the console.</summary>
    public string? Origin => IsOffered ? new Uri(Setting("Authority")!).GetLeftPart(UriPartial.Authority) : null;

    public static void AddTo(IServiceCollection services)
    {
        services.AddSingleton<OpenIdSignIn>().AddSingleton<ProviderSessions>().AddTransient<OpenIdConnectHandler>();
        services.AddSingleton<IPostConfigureOptions<OpenIdConnectOptions>, OpenIdConnectPostConfigureOptions>();
        services.AddOptions<OpenIdConnectOptions>(Scheme).Configure<OpenIdSignIn>((options, flow) => flow.Configure(options));

        // Only where it is offered, because the handler looks at every request.
        services.AddOptions<AuthenticationOptions>().Configure<OpenIdSignIn>((options, flow) =>
        {
            if (flow.IsOffered)
            {
                options.AddScheme<OpenIdConnectHandler>(Scheme, null);
            }
        });
    }

    public string AddressOf(HttpRequest request, string path) =>
        (PublicAddress.From(configuration) is { } named && new Uri(named).Authority == request.Host.Value
            ? named
            : $"{(Session.IsSecure(request) ? "https" : "http")}://{request.Host}") + path;

    /// <param name="entrance">The one-time address that the person came by, if any.</param>
    public async Task<IResult> LeaveAsync(HttpContext context, Entrance? entrance)
    {
        if (!IsOffered)
        {
            return Results.NotFound();
        }

        try
        {
            var properties = new AuthenticationProperties { Items = { [EntranceItem] = JsonSerializer.Serialize(entrance) } };
            await context.ChallengeAsync(Scheme, properties);
            return Results.Empty;
        }
        catch (InvalidOperationException failure)
        {
            return Failed(failure);
        }
    }

    private string? Setting(string name) => configuration[$"Oidc:{name}"] is { Length: > 0 } value ? value : null;

    private void Configure(OpenIdConnectOptions options)
    {
        bool isLoopback = new Uri(Setting("Authority")!).IsLoopback;
        options.Authority = Setting("Authority");
        options.RequireHttpsMetadata = !isLoopback;
        options.BackchannelHttpHandler = new SocketsHttpHandler { UseProxy = !isLoopback };
        options.BackchannelTimeout = TimeSpan.FromSeconds(15);
        options.ClientId = Setting("ClientId");
        options.ClientSecret = Setting("ClientSecret");
        options.CallbackPath = Return;
        options.RemoteSignOutPath = PathString.Empty;
        options.ResponseType = OpenIdConnectResponseType.Code;
        options.PushedAuthorizationBehavior = PushedAuthorizationBehavior.Disable;
        options.MapInboundClaims = false;
        options.SaveTokens = true;
        options.DisableTelemetry = true;

        // A shared desk or phone may be left with no sign-out, and the provider would then let the next person in as the last.
        options.Prompt = Setting("Prompt") ?? OpenIdConnectPrompt.Login;
        options.Scope.Clear();
        options.Scope.Add(Setting("Scope") ?? OpenIdConnectScope.OpenId);

        // The way back is a plain link, so these cookies need be neither cross-site nor, on loopback, secure.
        options.ResponseMode = OpenIdConnectResponseMode.Query;
        foreach (var cookie in new[] { options.CorrelationCookie, options.NonceCookie })
        {
            cookie.SameSite = SameSiteMode.Lax;
            cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
        }

        options.Events = new()
        {
            OnRedirectToIdentityProvider = leaving =>
            {
                leaving.ProtocolMessage.RedirectUri = AddressOf(leaving.Request, Return);
                return Task.CompletedTask;
            },
            OnTokenValidated = valid =>
            {
                valid.Properties!.Items[LoginItem] = $"{valid.SecurityToken.Issuer} {valid.SecurityToken.Subject}";
                return Task.CompletedTask;
            },
            OnTicketReceived = async received =>
            {
                received.HandleResponse();
                await (await ReturnAsync(received.Properties!, received.HttpContext)).ExecuteAsync(received.HttpContext);
            },
            OnRemoteFailure = failed =>
            {
                failed.HandleResponse();
                return Failed(failed.Failure).ExecuteAsync(failed.HttpContext);
            },
        };
    }

    // Someone who once came by an invitation is that person from then on. Anyone else is what the access token's claims say.
    private static async Task<IResult> ReturnAsync(AuthenticationProperties properties, HttpContext context)
    {
        var services = context.RequestServices;
        var sessions = services.GetRequiredService<SessionStore>();
        string login = properties.Items[LoginItem]!;
        var entrance = JsonSerializer.Deserialize<Entrance>(properties.Items[EntranceItem]!);
        var account = await services.GetRequiredService<AccountStore>().FindByProviderLoginAsync(login, context.RequestAborted);
        try
        {
            // Before an account is made, because from then on the claims no longer let them in.
            if (entrance is { NewVault: null })
            {
                await RequireInviteeAsync(entrance.Secret, properties, context);
            }

            if (account is null && entrance is not null)
            {
                account = new Account { Name = Guid.NewGuid().ToString("N"), ProviderLogin = login };
                (await services.GetRequiredService<UserManager<Account>>().CreateAsync(account)).Require();
            }

            var tokens = services.GetRequiredService<ProviderSessions>().TokensOf(properties, isOurPerson: account is not null);
            string session = await sessions.StartAsync(account?.Id, tokens, context.RequestAborted);
            if (entrance is not null)
            {
                return await services.GetRequiredService<Enrolment>().EnterAsync(entrance, account!, session, context);
            }

            await sessions.BeginInBrowserAsync(context, session);
            return Results.Redirect("/?from=provider");
        }
        catch (RefusedException refused)
        {
            return await (await PageRequest.BindAsync(context))!.ShowRefusalAsync<RefusalPage>(refused);
        }
    }

    // An administrator by claims has no account, so the roster cannot tell that a link is of their own making.
    private static async Task RequireInviteeAsync(string secret, AuthenticationProperties properties, HttpContext context)
    {
        var services = context.RequestServices;
        var invitation = await services.GetRequiredService<Enrolment>().InvitationAsync(secret, context.RequestAborted);
        if (invitation.Role != Role.Admin.Name() && services.GetRequiredService<ProviderSessions>().IsAdminOf(invitation.Vault, properties))
        {
            throw WhyNotAdmitted.InvitationOfAnother(invitation.Name).Refused();
        }
    }

    private IResult Failed(Exception? failure)
    {
        // The provider's own code for it, such as invalid_client, or the library's. A whole message may quote a token.
        string code = failure?.Data["error"] as string ?? ErrorCode().Match(failure?.Message ?? "").Value;
        LogFailure($"{failure?.GetType().Name} {ErrorCode().Match(code).Value}");
        return Results.Redirect("/?fault=provider");
    }

    [GeneratedRegex(@"IDX\d+|\b[a-z]+_[a-z_]+\b|Correlation failed")]
    private static partial Regex ErrorCode();

    [LoggerMessage(LogLevel.Warning, "A sign-in by OpenID Connect failed: {Cause}")]
    private partial void LogFailure(string cause);
}
