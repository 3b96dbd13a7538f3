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
            var view = new PlanView(
                request.Day.Date, day?.Status ?? DayStatus.Open, [.. (day?.Alerts ?? []).Select(Alert.Of)])
            { Reason = day?.Reason };
            if (day?.Drawn is not { Plan: var plan } drawn)
            {
                return view with { Commitment = day?.Commitment?.Commitment };
            }

            var settled = request.WithLottery ? await blobs.GetAsync<DayPlan>(drawn.Workings, cancellationToken) : null;
            return view with
            {
                Commitment = day.Commitment!.Commitment,
                Version = drawn.Version,
                Provisional = drawn.Provisional,
                Metres = plan.Metres,
                ShortestMetres = plan.ShortestMetres,
                Routes = plan.Routes,
                Unserved = plan.Unserved,
                Waivers = plan.Waivers,
                Travel = plan.Travel,
                LossIfKnown = plan.LossIfKnown,
                WorstCaseLoss = plan.WorstCaseLoss,
                LossFloor = plan.LossFloor,
                Lottery = settled?.Lottery,
                Attack = settled?.Attack,
                Front = settled?.Front,
            };
        }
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

    public bool? Provisional { get; init; }

    public long? Metres { get; init; }

    public long? ShortestMetres { get; init; }

    public IReadOnlyList<Route>? Routes { get; init; }

    public IReadOnlyList<Unserved>? Unserved { get; init; }

    public IReadOnlyList<Waiver>? Waivers { get; init; }

    public TravelSource? Travel { get; init; }

    public double? LossIfKnown { get; init; }

    public double? WorstCaseLoss { get; init; }

    public double? LossFloor { get; init; }

    public IReadOnlyList<LotteryEntry>? Lottery { get; init; }

    public IReadOnlyList<AttackEntry>? Attack { get; init; }

    public IReadOnlyList<FrontPoint>? Front { get; init; }
}
