using Dispatch.App.Demo;
using Dispatch.Platform.Security;
using NodaTime;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

/// <summary>The eventful week's handovers, on a published day whose first van is released and has not reported.</summary>
internal sealed class EventfulCustody(ApiClient api, LocalDate date)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    /// <summary>The trip is left counted with stops unreported, so its reports become overdue when the vault closes.</summary>
    public async Task HandOverAsync()
    {
        var route = (await api.PlanAsync(date)).Plan.Routes.MinBy(route => route.Depart.Seconds);
        var (van, stop) = (route.Vehicle, route.Stops[0]);
        var (teller, driver) = (api.As(Role.Teller), api.As(Role.Driver, van));
        await api.SendAsync(teller, Put, "/labels", new { gs1Prefix = "0614141" }, Cancellation);
        await PutAsync(teller, new { bags = new[] { new { seal = "A-1", amount = 7000 } } }, "packing", stop.Site);
        await PutAsync(teller, new { seals = (string[])["A-1"] }, "routes", van, "loading");
        await api.SendAsync(api.As(Role.Branch, stop.Site), Post, ApiClient.Day(date, "receipts", stop.Site, "code"), null, Cancellation);
        await PutAsync(driver, new { stop.Start, delivered = 7000, code = "0" }, "routes", van, "stops", stop.Site);
        var signed = new { stop.Start, delivered = 7000, receivedBy = "Receiver", signature = "M10 10L90 40" };
        await PutAsync(driver, signed, "routes", van, "stops", stop.Site);
        await PutAsync(teller, new { counted = 0 }, "routes", van, "count");
        var cases = await api.GetAsync(api.As(Role.Manager), "/discrepancies", Cancellation);
        string resolution = $"/discrepancies/{cases[0].GetProperty("id")}/resolution";
        await api.SendAsync(api.As(Role.Manager), Post, resolution, new { reason = "For the record" }, Cancellation);
    }

    private async Task PutAsync(Caller caller, object body, params string[] path) =>
        await api.SendAsync(caller, Put, ApiClient.Day(date, path), body, Cancellation);
}
