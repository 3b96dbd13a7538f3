using System.Text.Json;
using System.Text.Json.Nodes;
using Dispatch.Api.Demands;
using Dispatch.App.Demo;
using Dispatch.Domain;
using Dispatch.Platform.Security;
using NodaTime;

namespace Dispatch.SystemTests;

internal static class MachineCalls
{
    public static void MakeMachine(this JsonNode site)
    {
        site["kind"] = "atm";
        site["capacity"] = 50_000;
        site["cassetteAmount"] = 5000;
    }

    /// <summary>Three weeks of 4,000 a day at each machine, and its balance on the eve of the date.</summary>
    public static Task<Answer> UploadAsync(this ApiClient api, LocalDate date, params (string Site, decimal Balance)[] machines)
    {
        var rows = machines.SelectMany(machine => Enumerable.Range(1, 21).Select(back =>
            $"{machine.Site},{date.PlusDays(-back):uuuu-MM-dd},4000,{(back == 1 ? machine.Balance : null)}"));
        string sheet = string.Join('\n', rows.Prepend("site,date,withdrawn,balance"));
        return api.CallAsync(api.As(Role.Integration), HttpMethod.Post, "/imports/withdrawals", sheet);
    }

    public static async Task<MachinesView> ProposeAsync(this ApiClient api) =>
        (await api.SendAsync(api.As(Role.Dispatcher), HttpMethod.Post, "/proposals", null, default))
            .Deserialize<MachinesView>(DomainJson.Options);

    public static Task<Answer> AcceptAsync(this ApiClient api, LocalDate date, string site, decimal deliver) =>
        api.CallAsync(api.As(Role.Dispatcher), HttpMethod.Put, ApiClient.Day(date, "proposals", site), new { deliver });
}
