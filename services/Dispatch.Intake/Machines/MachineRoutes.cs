using Dispatch.Api.Demands;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Formats.Json;
using Dispatch.Intake.Uploads;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using NodaTime;

namespace Dispatch.Intake.Machines;

internal static class MachineRoutes
{
    private const string Vault = "/v1/vaults/{vault}";
    private const int MostInterestPercent = 1000;

    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet($"{Vault}/machines", (string vault, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetMachines(vault), cancellation))
            .Described("getMachines", "The cash machines, with their balances ahead and the next day's proposed orders.")
            .AllowAs<GetMachines>();

        routes.MapPut($"{Vault}/machines/{{site}}/balance",
            async (string vault, string site, HttpContext http, Caller caller, ISender sender) =>
            {
                var report = await http.Request.ReadAsync(root =>
                    new ReportMachine(vault, site, caller) { Balance = root["balance"].Amount(), At = ReadMoment(root["at"].Optional) });
                await sender.Send(report, http.RequestAborted);
                return TypedResults.NoContent();
            })
            .Described("reportBalance", "A reading of a machine's balance. Safe to repeat if it says when.").Reads<BalanceBody>()
            .AllowAs<ReportMachine>();

        routes.MapPut($"{DayPath.Template}/withdrawals/{{site}}",
            async (DayPath path, string site, HttpContext http, Caller caller, ISender sender) =>
            {
                var report = await http.Request.ReadAsync(root =>
                    new ReportMachine(path.Vault, site, caller) { Date = path.Date, Withdrawn = root["withdrawn"].Amount() });
                await sender.Send(report, http.RequestAborted);
                return TypedResults.NoContent();
            })
            .Described("reportWithdrawals", "All that was withdrawn from a machine on the day. Safe to repeat.").Reads<WithdrawalsBody>()
            .AllowAs<ReportMachine>();

        routes.MapPost($"{Vault}/imports/withdrawals", async (
                string vault, bool? preview, HttpRequest request, Caller caller, ISender sender, CancellationToken cancellation) =>
            {
                var upload = await Upload.ReadAsync(request, vault, preview, Precondition.None, caller);
                return await sender.Send(new ImportWithdrawals(upload), cancellation);
            })
            .Described("importWithdrawals", "Adds or corrects machines' daily withdrawals and balances, from a file. All or nothing.")
            .Reads<Stream>().AllowAs<ImportWithdrawals>();

        routes.MapPut($"{Vault}/machine-costs", async (string vault, Precondition seen, HttpContext http, Caller caller, ISender sender) =>
            {
                var costs = await http.Request.ReadAsync(root => new MachineCosts(
                    root["interestPercent"].Number(0, MostInterestPercent), root["dryDay"].Number(0, Limits.Cost),
                    root["filling"].Number(0, Limits.Cost)));
                await sender.Send(new SetMachineCosts(vault, costs, seen, caller), http.RequestAborted);
                return costs;
            })
            .Described("setMachineCosts", "The costs that proposed orders weigh. Safe to repeat.").Reads<MachineCosts>().TakesIfMatch()
            .AllowAs<SetMachineCosts>();

        routes.MapPost($"{Vault}/proposals", async (string vault, Caller caller, ISender sender, CancellationToken cancellation) =>
            {
                await sender.Send(new ProposeOrders(vault, caller), cancellation);
                return await sender.Send(new GetMachines(vault), cancellation);
            })
            .Described("proposeOrders", "Brings the next day's proposed orders up to date now. Safe to repeat.").AllowAs<ProposeOrders>();

        routes.MapPut($"{DayPath.Template}/proposals/{{site}}",
            async (DayPath path, string site, Precondition seen, HttpContext http, Caller caller, ISender sender) =>
            {
                var accept = await http.Request.ReadAsync(root => new AcceptProposal(path, site, root["deliver"].Amount(), seen, caller));
                await sender.Send(accept, http.RequestAborted);
                return TypedResults.NoContent();
            })
            .Described("acceptProposal", "Fixes a proposed order, at its own amount or another. Safe to repeat.").Reads<ProposalBody>()
            .TakesIfMatch().AllowAs<AcceptProposal>();
    }

    private static Instant? ReadMoment(JsonField? field)
    {
        if (field is null)
        {
            return null;
        }

        if (IsoText.MomentOf(field.Text()) is { } moment)
        {
            return moment;
        }

        field.Fault("must be a moment such as 2027-01-04T06:30:00Z");
        return null;
    }
}
