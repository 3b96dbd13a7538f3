using System.Diagnostics;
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

    public async Task<(int Status, byte[] Body)> GetAsync(HttpContext page, string address)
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
        await _api(call);
        await call.Response.CompleteAsync();
        return (call.Response.StatusCode, body.ToArray());
    }
}
