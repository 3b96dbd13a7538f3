using Dispatch.Api.Demands;
using Dispatch.Api.Networks;
using Dispatch.Api.Operations;
using Dispatch.Api.Plans;
using Dispatch.Api.Reasons;
using Dispatch.Api.Reports;
using Dispatch.Domain;
using Dispatch.Domain.Stored;
using NodaTime;

namespace Dispatch.WebConsole;

/// <summary>All that the API tells this role about one day.</summary>
/// <param name="Risk">Null with no plan, and when the page has this edition of the plan already: it is costly to work out.</param>
/// <param name="Progress">Null for an approver, and before publication.</param>
/// <param name="Postings">Of the first day that takes demands; null for an approver.</param>
/// <param name="Stuck">The days that wait for someone to decide.</param>
internal sealed record DayBoard(
    NetworkView Network, PlanView Plan, RiskView? Risk, DayProgress? Progress, Postings? Postings,
    IReadOnlyList<DaySummary> Stuck)
{
    public LocalDate Date => Plan.Date;

    /// <summary>The version that a move starts from: the one that waits, or else the one in force.</summary>
    public int? LatestVersion => Progress?.PendingVersion ?? Progress?.Version;

    public string Edition => EditionOf(Plan);

    public IReadOnlyList<TripLine> Trips { get; } = TripLine.ListOf(Network, Plan, Risk, Progress);

    /// <summary>A change that awaits approval is told of in more detail than its alert has.</summary>
    public IReadOnlyList<Alert> Alerts { get; } = [.. OpenAlerts(Plan, Progress).Where(alert => alert.Kind != "change-waiting")];

    public bool IsOver => Date < Network.Clock.Today || (Date == Network.Clock.Today && !(Network.Clock.Now < Network.Clock.Closes));

    public bool CanChange => Plan.IsInForce && !IsOver && Plan.Status != DayStatus.Cancelled;

    public ClosureList Closures { get; private init; } = new(HasMap: false, []);

    /// <summary>Null when <see cref="Risk"/> is.</summary>
    public DayDuties? Work { get; private init; }

    public IReadOnlyList<DutyView> Duties => Work?.Duties ?? [];

    /// <summary>The network's vans that this day lacks: they stayed in, or joined the fleet after it closed.</summary>
    public IReadOnlyList<VehicleForm> LaterVehicles { get; private init; } = [];

    /// <summary>Of this day, while it is not closed; null for an approver.</summary>
    public Postings? OwnPostings { get; private init; }

    /// <summary>The word beside the date. For a day that is not closed, it is the one on Demands.</summary>
    public string StatusCode(bool dispatcher) => (Plan.Status, OwnPostings) switch
    {
        (DayStatus.Open, { } postings) => DomainJson.NameOf(postings.Status),
        (DayStatus.Cancelled, _) => "cancelled",
        (DayStatus.Open, null) when Date < Network.Clock.OpenDay => "not-planned",
        _ => DomainJson.NameOf(dispatcher && Plan.IsInForce ? DayStatus.Published : Plan.Status),
    };

    public string Path(string rest) => VaultApi.Day(Date, rest);

    public static async Task<DayBoard> ReadAsync(PageRequest request, bool dispatcher)
    {
        var api = request.Api;
        var network = await request.ReadNetworkAsync();
        var stuck = await StuckAsync(api, network.Clock);
        var toApprove = dispatcher ? null : stuck.FirstOrDefault(day => day.Status == DayStatus.AwaitingApproval);
        var date = request.Date ?? toApprove?.Date ?? network.Clock.Today;
        var plan = await api.GetPlanAsync(date);
        var next = dispatcher ? await api.GetAsync<Postings>(VaultApi.Day(network.Clock.OpenDay, "postings")) : null;
        bool isOpen = plan.Status == DayStatus.Open;
        var own = isOpen ? network : await request.UseNetworkOfAsync(date);
        bool sendsPlan = plan.Routes is not null && request.Shown != EditionOf(plan);
        return new(
            own,
            plan,
            sendsPlan ? await api.FindAsync<RiskView>(VaultApi.Day(date, "risk")) : null,
            dispatcher && plan.IsInForce ? await api.FindAsync<DayProgress>(VaultApi.Day(date, "progress")) : null,
            next,
            stuck)
        {
            Work = sendsPlan ? await api.FindAsync<DayDuties>(VaultApi.Day(date, "duties")) : null,
            Closures = await api.GetAsync<ClosureList>("/closures"),
            LaterVehicles = [.. network.Vehicles.ExceptBy(own.Vehicles.Select(van => van.Id), van => van.Id)],
            OwnPostings = dispatcher && isOpen ? await api.GetAsync<Postings>(VaultApi.Day(date, "postings")) : null,
        };
    }

    private static IEnumerable<Alert> OpenAlerts(PlanView plan, DayProgress? progress) =>
        progress?.Alerts.Where(alert => alert.Open).Select(alert => alert.ToAlert())
            .Concat(plan.Alerts.Where(alert => alert.Kind == WhyAlerted.ThinLotteryKind))
            ?? plan.Alerts;

    private static string EditionOf(PlanView plan) => $"{DomainJson.NameOf(plan.Status)} {plan.Version}";

    // A day that is over is never stuck, so only as many are read as can have been closed from today on.
    private static async Task<DaySummary[]> StuckAsync(VaultApi api, VaultClock clock)
    {
        const int Usual = 30;
        int limit = clock.CutOff is null ? Usual : Math.Clamp(Period.DaysBetween(clock.Today, clock.OpenDay), 1, Usual);
        return
        [
            .. (await api.GetAsync<DaySummary[]>($"/days?limit={limit}"))
                .Where(day => day.Status is DayStatus.AwaitingApproval or DayStatus.Failed or DayStatus.Rejected)
                .OrderBy(day => day.Date),
        ];
    }
}
