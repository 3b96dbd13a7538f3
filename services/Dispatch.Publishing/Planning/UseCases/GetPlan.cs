using Dispatch.Domain;
using Dispatch.Platform;
using MediatR;
using NodaTime;

namespace Dispatch.Publishing;

internal sealed record GetPlan(DayPath Day, bool WithLottery) : IRequest<PlanView>
{
    internal sealed class Handler(Journal<VaultBook> journal, BlobStore blobs) : IRequestHandler<GetPlan, PlanView>
    {
        public async Task<PlanView> Handle(GetPlan request, CancellationToken cancellationToken)
        {
            await using var session = journal.Read();
            var day = await DayRecord.LoadAsync(session, request.Day, cancellationToken);
            var view = new PlanView(request.Day.Date, day?.Status ?? DayStatus.Open, [.. (day?.Alerts ?? []).Select(Alert.Of)])
            {
                Reason = day?.Reason,
            };
            if (day?.Drawn is not { } drawn)
            {
                return view with { Commitment = day?.Commitment?.Commitment };
            }

            // The lottery is of the plan as it was drawn, and does not hold a changed one.
            var change = day.Road?.Pending ?? day.Road?.Current;
            var settled = request.WithLottery && change is null ? await blobs.GetAsync<DayPlan>(drawn.Workings, cancellationToken) : null;
            return view with
            {
                Commitment = day.Commitment!.Commitment,
                Status = day.Road?.Pending is null ? day.Status : DayStatus.AwaitingApproval,
                Alerts = PublishedDay.Of(day) is { } road
                    ? [.. view.Alerts, .. DayAlert.Of(road).Where(alert => alert.Open).Select(alert => new Alert(alert.Kind, alert.Detail))]
                    : view.Alerts,
                Version = change?.Version ?? drawn.Version,
                PublishedVersion = day.Road?.Version,
                Change = change is null ? null : ChangeView.Of(change, day.Road!.Pending is null ? null : PublishedDay.Of(day)!.Plan),
                Provisional = drawn.Provisional,
                Plan = settled ?? change?.Plan ?? drawn.Plan,
            };
        }
    }
}

/// <summary>What made this version of a published day, and whose routes it changes.</summary>
/// <param name="Before">The figures of the version in force, while the change awaits approval.</param>
/// <param name="Replaces">Those vehicles' routes in that version.</param>
internal sealed record ChangeView(
    ChangeKind Kind, string Reason, string By, IReadOnlyList<string> Vehicles, PlanFigures? Before = null,
    IReadOnlyList<Route>? Replaces = null)
{
    public static ChangeView Of(ChangeProposed change, DayPlan? inForce)
    {
        var vehicles = ChangeRules.Publish(change).Vehicles;
        return new(
            change.Kind, change.Reason, change.By, vehicles, inForce is null ? null : PlanFigures.Of(inForce),
            inForce?.Routes.Where(route => vehicles.Contains(route.Vehicle)).ToList());
    }
}

internal sealed record Alert(string Kind, string Detail)
{
    public static Alert Of(AlertRaised raised) => new(raised.Kind, raised.Detail);
}

/// <summary>A day's status and, once there is a plan, the fields of a plan file's day.</summary>
internal sealed record PlanView(LocalDate Date, DayStatus Status, IReadOnlyList<Alert> Alerts)
{
    public string? Reason { get; init; }

    public string? Commitment { get; init; }

    public int? Version { get; init; }

    /// <summary>The one that drivers have. It is behind <see cref="Version"/> while a change awaits approval.</summary>
    public int? PublishedVersion { get; init; }

    public ChangeView? Change { get; init; }

    public bool? Provisional { get; init; }

    [Inlined]
    public DayPlan? Plan { get; init; }
}
