using System.Diagnostics;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.WebConsole;

/// <summary>
/// The front of this process's request pipeline. A page's calls to the API enter here, and so meet the same checks, limits and gateway
/// as any client's, whatever address and certificate the server has.
/// </summary>
internal sealed class InProcessApi(IServiceScopeFactory scopes) : IStartupFilter
{
    private RequestDelegate _api = _ => throw new UnreachableException();

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        app.Use(Session.AdmitAsync).Use(rest => _api = rest);
        next(app);
    };

    public Task<(int Status, byte[] Body)> GetAsync(HttpContext page, string address) => SendAsync(page, address, _ => { });

    /// <param name="session">In place of the page's own token.</param>
    public Task<(int Status, byte[] Body)> PostAsync(HttpContext page, string address, object body, string session) =>
        SendAsync(page, address, request =>
        {
            byte[] json = JsonSerializer.SerializeToUtf8Bytes(body);
            request.Method = HttpMethods.Post;
            request.Headers.Authorization = $"Bearer {session}";
            request.ContentType = "application/json";
            request.ContentLength = json.Length;
            request.Body = new MemoryStream(json);
        });

    private async Task<(int Status, byte[] Body)> SendAsync(HttpContext page, string address, Action<HttpRequest> complete)
    {
        await using var scope = scopes.CreateAsyncScope();
        using var body = new MemoryStream();
        string[] parts = address.Split('?', 2);
        var call = new DefaultHttpContext
        {
            RequestServices = scope.ServiceProvider,
            RequestAborted = page.RequestAborted,
            Connection = { RemoteIpAddress = page.Connection.RemoteIpAddress },
            Request =
            {
                Method = HttpMethods.Get,
                Protocol = HttpProtocol.Http11,
                Scheme = page.Request.Scheme,
                Host = page.Request.Host,
                Path = PathString.FromUriComponent(parts[0]),
                QueryString = new(parts is [_, var query] ? $"?{query}" : null),
                Headers = { Authorization = page.Request.Headers.Authorization },
            },
            Response = { Body = body },
        };
        complete(call.Request);
        await _api(call);
        await call.Response.CompleteAsync();
        return (call.Response.StatusCode, body.ToArray());
    }
}
