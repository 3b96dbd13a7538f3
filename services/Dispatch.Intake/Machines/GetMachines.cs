using Dispatch.Api.Demands;
using Dispatch.Domain.Networks;
using Dispatch.Intake.Closing;
using Dispatch.Intake.Demands;
using Dispatch.Intake.Networks;
using Dispatch.Machines.Forecasts;
using Dispatch.Machines.Orders;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using NodaTime;

namespace Dispatch.Intake.Machines;

[OpenTo(Role.Dispatcher)]
internal sealed record GetMachines(string Vault) : IRequest<MachinesView>
{
    private static MachineView ViewOf(DemandSheet sheet, Site site, SiteOutlook? outlook, bool isCurrent)
    {
        var entry = sheet.EntryOf(site.Id);
        decimal? cassette = site.CassetteAmount ?? (site.Capacity is { } capacity ? Machine.UsualBundle(capacity) : null);
        var state = StateOf(sheet, site, entry, outlook);

        // A post that was withdrawn still wins, so there is nothing to accept.
        bool isDeclinedProposal = state == MachineState.Declined && entry.Slip.Editors.Count == 0;
        bool showsProposal = state is MachineState.Proposed or MachineState.Accepted || isDeclinedProposal;

        // Another day's balance would mislead.
        var current = isCurrent ? outlook : null;
        var ahead = Ahead(sheet.Date, current, entry.Demand?.Deliver - entry.Demand?.Collect);
        return new(
            site.Id, state, site.Capacity, cassette, current?.Balance is { } balance ? Math.Round(balance.Cash) : null, outlook?.LastHeard,
            entry.Demand?.Deliver, showsProposal ? sheet.Proposals.For(site.Id) : null, entry.Version(), [.. ahead]);
    }

    private static MachineState StateOf(DemandSheet sheet, Site site, DemandSheetEntry entry, SiteOutlook? outlook) => entry.Source switch
    {
        DemandSource.Proposed => sheet.Proposals.AcceptedFor(site.Id) is null ? MachineState.Proposed : MachineState.Accepted,
        DemandSource.Withdrawn => MachineState.Declined,
        _ when entry.Demand is not null || sheet.HasStandingDemand(site.Id) => MachineState.Posted,
        _ when site.Capacity is null => MachineState.NoCapacity,
        _ when outlook is not { HasReading: true } => MachineState.NoBalance,
        _ => outlook.Balance is null ? MachineState.Silent : MachineState.Lasts,
    };

    private static IEnumerable<BalanceAhead> Ahead(LocalDate date, SiteOutlook? outlook, decimal? delivered)
    {
        if (outlook?.Balance is not { } balance)
        {
            yield break;
        }

        DayForecast[] days = [.. outlook.Days];
        double cash = balance.Cash + (double)(delivered ?? 0);
        for (int day = 0; day < days.Length; day++)
        {
            cash -= days[day].Mean;
            double deviation = double.Hypot(balance.Deviation, DayForecast.DeviationOfSum(days.AsSpan(0, day + 1)));
            double reach = DayForecast.DeviationsToP90 * deviation;
            yield return new(date.PlusDays(day), Shown(cash - reach), Shown(cash), Shown(cash + reach));
        }

        static double Shown(double amount) => Math.Round(Math.Max(0, amount));
    }

    internal sealed class Handler(Journal<Calendar> journal, DemandSheetLoader sheets, IClock clock)
        : IRequestHandler<GetMachines, MachinesView>
    {
        public async Task<MachinesView> Handle(GetMachines request, CancellationToken cancellationToken)
        {
            await using var session = journal.Read();
            var calendar = await CurrentNetwork.CalendarAsync(session, request.Vault, cancellationToken);
            var date = VaultClocks.Of(calendar, clock.GetCurrentInstant()).OpenDay;
            var sheet = await sheets.LoadAsync(session, calendar, date, cancellationToken);
            var book = await MachineBook.LoadAsync(session, request.Vault, cancellationToken);
            var stored = await session.LoadAsync<MachineOutlooks>(request.Vault, cancellationToken);
            var outlooks = (stored?.Machines ?? []).ToDictionary(outlook => outlook.Site);
            bool isCurrent = stored?.Date == date;
            var machines = sheet.Network.Sites.Where(site => site.Kind == SiteKind.Atm)
                .Select(site => ViewOf(sheet, site, outlooks.GetValueOrDefault(site.Id), isCurrent));
            return new(date, isCurrent ? stored!.At : null, book.Costs, book.CostsVersion(), [.. machines]);
        }
    }
}
