using Dispatch.Api.Networks;
using Dispatch.Api.Reasons;
using Dispatch.Domain.Reasons;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using NodaTime;
using NodaTime.Text;

namespace Dispatch.WebConsole;

/// <summary>One request for a page: who asks, in which language, and their way to the API.</summary>
internal sealed class PageRequest
{
    public HttpContext Context { get; private set; } = null!;

    public Caller? Caller { get; private set; }

    public Words Words { get; private set; } = Words.English;

    public VaultApi Api => field ??= new(Context.RequestServices.GetRequiredService<InProcessApi>(), Context, Caller!.Vault);

    public ConsoleSettings Settings => Context.RequestServices.GetRequiredService<ConsoleSettings>();

    /// <summary>Known once the page has called <see cref="ReadNetworkAsync"/>.</summary>
    public NetworkView? Network { get; private set; }

    /// <summary>Known once the page has read the network or the clock, or has set it.</summary>
    public VaultClock Clock { get => field ?? Network!.Clock; set; }

    /// <summary>The day whose own network <see cref="Network"/> is; null while it is the current one.</summary>
    public LocalDate? NetworkDate { get; private set; }

    /// <summary>Sent by live.js: the edition of the plan that the page has already, or a dash.</summary>
    public string? Shown => Context.Request.Headers["X-Shown"];

    /// <summary>Only the parts marked data-live are wanted, so the heavy ones that never change can be left out.</summary>
    public bool IsRefresh => Shown is not null;

    /// <summary>Why the form that was just sent is shown again.</summary>
    public Reason? Refusal { get; private set; }

    /// <summary>Who the page is for, as session.js compares it. It is empty for nobody.</summary>
    public string Standing => Caller is { } caller
        ? Secrets.HashOf(string.Join('\n', [caller.Vault, caller.Role.Name(), caller.Subject, .. caller.Sites()]))
        : "";

    /// <summary>The site that a branch's page is about: the one in the address, for a person who has several.</summary>
    public string Site => Caller!.Sites().FirstOrDefault(site => site == Query("site")) ?? Caller.Sites()[0];

    public string AntiForgeryToken => field ??= Session.AntiForgeryToken(Context);

    /// <summary>The day that the address asks for, if any.</summary>
    public LocalDate? Date => DateIn("date");

    public LocalDate? DateIn(string name) => Query(name) switch
    {
        null => null,
        var text when LocalDatePattern.Iso.Parse(text) is { Success: true, Value: { Year: >= 1900 and < 3000 } date } => date,
        var text =>
            throw new ApiRefusalException(StatusCodes.Status400BadRequest, "bad-input", $"'{text}' is not a date such as 2027-01-04."),
    };

    public static async ValueTask<PageRequest?> BindAsync(HttpContext context)
    {
        // The request's scope holds it, which is how each component of the page finds it.
        var request = context.RequestServices.GetRequiredService<PageRequest>();
        request.Context = context;
        request.Caller = await Caller.BindAsync(context);
        request.Words = Words.Of(context.Request.Cookies[Words.Cookie] ?? context.Request.Headers.AcceptLanguage.ToString());
        return request;
    }

    /// <summary>For a page whose visitor may not read the network.</summary>
    public async Task<VaultClock> ReadClockAsync() => Clock = await Api.GetAsync<VaultClock>("/clock");

    public async Task<NetworkView> ReadNetworkAsync() => Network = await Api.GetAsync<NetworkView>("");

    /// <summary>Null until the vault is set up.</summary>
    public async Task<NetworkView?> FindNetworkAsync() => Network = await Api.FindAsync<NetworkView>("");

    /// <summary>Takes the places and vans of a closed day as they were at its close, in place of today's.</summary>
    public async Task<NetworkView> UseNetworkOfAsync(LocalDate date)
    {
        var current = Network!;
        if (await Api.FindAsync<DayNetwork>(VaultApi.Day(date, "network")) is not { } own || own.Version == current.Version)
        {
            return current;
        }

        NetworkDate = date;
        UseCurrency(own.Currency ?? Words.Currency);
        Network = new(current.Clock, own.Vault, own.Sites, own.Vehicles, current.Rules, current.Policy, current.Criteria, current.Travel)
        {
            Version = own.Version,
        };
        return Network;
    }

    /// <summary>Every page has the vault's to begin with, but for a branch's and a driver's, which read it with their own clock.</summary>
    public void UseCurrency(string? currency) => Words = Words.In(currency);

    public string? Query(string name) => Context.Request.Query[name].FirstOrDefault() is { Length: > 0 } value ? value : null;

    /// <summary>What was typed into a form that is shown again.</summary>
    public string? Posted(string name) =>
        Refusal is null || !Context.Request.HasFormContentType ? null : Context.Request.Form[name].ToString();

    public async Task<IFormCollection> ReadFormAsync()
    {
        Context.Request.Limited();
        return Context.Request.HasFormContentType ? await Context.Request.ReadFormAsync(Context.RequestAborted) : FormCollection.Empty;
    }

    /// <summary>Handles one of the console's own forms, and on a refusal shows its page again with the reason.</summary>
    public async Task<IResult> AnswerFormAsync<TPage>(Func<IFormCollection, Task<IResult>> handle)
        where TPage : IComponent
    {
        var form = await ReadFormAsync();
        try
        {
            return Session.IsFromOurPage(Context, form[Session.AntiForgeryField])
                ? await handle(form)
                : throw WhyNotAdmitted.StaleForm().Refused();
        }
        catch (RefusedException refused)
        {
            return form["way"] == "passkey-options"
                ? Results.Json(new { fault = Tell(refused.Refusal.Reasons[0]) })
                : await ShowRefusalAsync<TPage>(refused);
        }
    }

    public string Tell(Reason reason) => Words.Tell(reason.Text, reason.Code, reason.Args, id => id);

    public Task<IResult> ShowRefusalAsync<TPage>(RefusedException refused)
        where TPage : IComponent
    {
        Refusal = refused.Refusal.Reasons[0];
        return ShowAsync<TPage>();
    }

    public async Task<IResult> ShowAsync<TPage>()
        where TPage : IComponent
    {
        string tiles = Settings.Tiles is { } template ? " " + new Uri(template).GetLeftPart(UriPartial.Authority) : "";
        string provider = Context.RequestServices.GetRequiredService<OpenIdSignIn>().Origin is { } origin ? $" {origin}" : "";

        // The barcode reader is WebAssembly.
        bool scans = typeof(TPage) == typeof(TellerPage) || typeof(TPage) == typeof(DriverPage);
        string scripts = scans ? "script-src 'self' 'wasm-unsafe-eval'; " : "";
        Context.Response.Headers.ContentSecurityPolicy = $"default-src 'self'; {scripts}img-src 'self' data:{tiles}; "
            + $"object-src 'none'; base-uri 'none'; form-action 'self'{provider}; frame-ancestors 'none'";
        Context.Response.Headers["Referrer-Policy"] = "strict-origin";
        try
        {
            await ReadCurrencyAsync();
            int status = Refusal is null ? StatusCodes.Status200OK : StatusCodes.Status403Forbidden;
            return await RenderAsync<TPage>(ParameterView.Empty, status);
        }
        catch (RefusedException refused)
        {
            return await ShowRefusalAsync<RefusalPage>(refused);
        }
        catch (ApiRefusalException refusal)
        {
            var parameters = new Dictionary<string, object?> { [nameof(FaultPage.Refusal)] = refusal };
            return await RenderAsync<FaultPage>(ParameterView.FromDictionary(parameters), refusal.Status);
        }
    }

    // A page that needs the vault tells of its absence itself.
    private async Task ReadCurrencyAsync()
    {
        try
        {
            bool mayAsk = Caller is { Role: not (Role.Branch or Role.Driver) };
            UseCurrency(mayAsk ? (await Api.GetAsync<VaultClock>("/clock")).Currency : null);
        }
        catch (ApiRefusalException)
        {
            UseCurrency(null);
        }
    }

    private async Task<IResult> RenderAsync<TPage>(ParameterView parameters, int status)
        where TPage : IComponent
    {
        await using var renderer = new HtmlRenderer(Context.RequestServices, Context.RequestServices.GetRequiredService<ILoggerFactory>());
        string html = await renderer.Dispatcher.InvokeAsync(async () =>
            (await renderer.RenderComponentAsync<TPage>(parameters)).ToHtmlString());
        return Results.Content(html, "text/html; charset=utf-8", statusCode: status);
    }
}
