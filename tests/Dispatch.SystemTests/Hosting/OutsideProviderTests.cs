using System.Security.Cryptography;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Dispatch.SystemTests;

public sealed class OutsideProviderTests(Servers servers)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task An_OpenID_Connect_provider_replaces_the_generated_key()
    {
        using RSA key = RSA.Create(2048), stranger = RSA.Create(2048);
        await using var provider = await StartProviderAsync(key);
        string issuer = provider.Urls.Single();
        await using var dispatch = await Installation.StartAsync(servers, Town.Of(1), ServiceNames.Intake);
        (dispatch.Overrides["Oidc:Authority"], dispatch.Overrides["Oidc:Audience"], dispatch.Overrides["Oidc:RoleClaim"]) =
            (issuer, "cash", "groups");
        await dispatch.RestartAsync(ServiceNames.Intake);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });

        string Token(
            string[] groups = null, string vault = "V", string audience = "cash", string from = null, RSA by = null, int hours = 1) =>
            new JsonWebTokenHandler { SetDefaultTimesOnTokenCreation = false }.CreateToken(new SecurityTokenDescriptor
            {
                Issuer = from ?? issuer,
                Audience = audience,
                Expires = DateTime.UtcNow.AddHours(hours),
                SigningCredentials = new(new RsaSecurityKey(by ?? key) { KeyId = "one" }, SecurityAlgorithms.RsaSha256),
                Claims = new Dictionary<string,
                    object>
                { ["sub"] = "sara", ["vault"] = vault, ["groups"] = groups ?? ["staff", "dispatcher"] },
            });

        (string Why, string Token, int Status)[] cases =
        [
            ("rightful", Token(), 200),
            ("another vault", Token(vault: "W"), 403),
            ("no role", Token(groups: ["staff"]), 403),
            ("two roles", Token(groups: ["dispatcher", "approver"]), 403),
            ("a group that release 1.0 ignored", Token(groups: ["manager", "dispatcher"]), 200),
            ("another audience", Token(audience: "mail"), 401),
            ("another issuer", Token(from: "elsewhere"), 401),
            ("another key", Token(by: stranger), 401),
            ("expired", Token(hours: -1), 401),
            ("the generated key", await dispatch.Api.TokenAsync(dispatch.Api.As(Role.Dispatcher)), 401),
        ];
        foreach (var (why, token, status) in cases)
        {
            http.DefaultRequestHeaders.Authorization = new("Bearer", token);
            ((int)(await http.GetAsync($"{dispatch.Url}/v1/vaults/V/days/2027-01-04/demands", Cancellation)).StatusCode)
                .ShouldBe(status, why);
        }
    }

    private static async Task<WebApplication> StartProviderAsync(RSA key)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var (provider, open) = (builder.Build(), key.ExportParameters(includePrivateParameters: false));
        var published =
            new { kty = "RSA", kid = "one", n = Base64UrlEncoder.Encode(open.Modulus), e = Base64UrlEncoder.Encode(open.Exponent) };
        provider.Run(context => context.Response.WriteAsJsonAsync<object>(context.Request.Path == "/keys"
            ? new { keys = new[] { published } }
            : new { issuer = provider.Urls.Single(), jwks_uri = $"{provider.Urls.Single()}/keys" }));
        await provider.StartAsync(Cancellation);
        return provider;
    }
}
