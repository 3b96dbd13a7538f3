using NodaTime;

namespace Dispatch.WebConsole;

/// <summary>All that the API tells this role about one day.</summary>
/// <param name="Progress">Null for an approver, and before publication.</param>
/// <param name="Postings">Of the first day that takes demands; null for an approver.</param>
/// <param name="Undecided">The days that await approval.</param>
public sealed record DayBoard(
    NetworkAnswer Network, PlanAnswer Plan, RiskAnswer? Risk, ProgressAnswer? Progress, PostingsAnswer? Postings,
    IReadOnlyList<LocalDate> Undecided)
{
    public LocalDate Date => Plan.Date;

    public IReadOnlyList<TripLine> Trips { get; } = TripLine.ListOf(Network, Plan, Risk, Progress);

    /// <summary>A change that awaits approval has a card of its own.</summary>
    public IReadOnlyList<DayAlert> Alerts { get; } =
        [.. (Progress?.Alerts ?? Plan.Alerts).Where(alert => alert is { Open: true, Kind: not "change-waiting" })];

    internal string Path(string rest) => VaultApi.Day(Date, rest);

    internal static async Task<DayBoard> ReadAsync(VaultApi api, LocalDate? asked, bool dispatcher)
    {
        var network = await api.GetAsync<NetworkAnswer>("");
        LocalDate[] undecided =
            [.. (await api.GetAsync<DaySummary[]>("/days"))
                .Where(day => day.Status == "awaiting-approval").Select(day => day.Date).Order()];
        var date = asked ?? (!dispatcher && undecided is [var first, ..] ? first : network.Clock.Today);
        var plan = await api.GetAsync<PlanAnswer>(VaultApi.Day(date, "plan"));
        return new(
            network,
            plan,
            plan.Routes is null ? null : await api.FindAsync<RiskAnswer>(VaultApi.Day(date, "risk")),
            dispatcher && plan.IsInForce ? await api.FindAsync<ProgressAnswer>(VaultApi.Day(date, "progress")) : null,
            dispatcher ? await api.GetAsync<PostingsAnswer>(VaultApi.Day(network.Clock.OpenDay, "postings")) : null,
            undecided);
    }
}
