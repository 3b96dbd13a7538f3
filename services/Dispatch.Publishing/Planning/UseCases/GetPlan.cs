using Dispatch.Api;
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
            var alerts = (day?.Alerts ?? []).Select(raised => new Alert(raised.Kind, raised.Detail, raised.Code, raised.Args));
            var view = new PlanView(request.Day.Date, day?.Status ?? DayStatus.Open, [.. alerts])
            {
                Reason = day?.Reason,
                ReasonCode = day?.ReasonCode,
                ReasonArgs = day?.ReasonArgs,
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
                    ? [.. view.Alerts, .. DayAlerts.Of(road).Where(alert => alert.Open).Select(alert => alert.ToAlert())]
                    : view.Alerts,
                Version = change?.Version ?? drawn.Version,
                PublishedVersion = day.Road?.Version,
                Change = change is null ? null : ChangeViews.Of(change, day.Road!.Pending is null ? null : PublishedDay.Of(day)!.Plan),
                Provisional = drawn.Provisional,
                Plan = settled ?? change?.Plan ?? drawn.Plan,
            };
        }
    }
}

internal static class ChangeViews
{
    public static ChangeView Of(ChangeProposed change, DayPlan? inForce)
    {
        var vehicles = ChangeRules.Publish(change).Vehicles;
        return new(
            change.Kind, change.Reason, change.By, vehicles, inForce is null ? null : PlanFigures.Of(inForce),
            inForce?.Routes.Where(route => vehicles.Contains(route.Vehicle)).ToList());
    }
}
