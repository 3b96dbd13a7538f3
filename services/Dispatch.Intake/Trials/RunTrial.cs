using Dispatch.Api.Networks;
using Dispatch.Contracts;
using Dispatch.Formats.Json;
using Dispatch.Intake.Closing;
using Dispatch.Intake.Demands;
using Dispatch.Intake.Networks;
using Dispatch.Intake.People;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MassTransit;
using MediatR;
using NodaTime;

namespace Dispatch.Intake.Trials;

/// <summary>Plans a made-up day, and tells what would go badly. It stores nothing.</summary>
[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record RunTrial(string Vault, TrialBody Body) : IRequest<TrialView>
{
    private const double MostSearchSeconds = 10;
    private const double SitesPerSecond = 100;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public static TrialBody Read(JsonField root) =>
        new(root["date"].Optional?.Date(), root["deliver"].Optional?.Amount(), root["collect"].Optional?.Amount());

    internal sealed class Handler(Journal<Calendar> journal, CurrentNetwork current, IBus bus, HostSettings settings, IClock clock)
        : IRequestHandler<RunTrial, TrialView>
    {
        public async Task<TrialView> Handle(RunTrial request, CancellationToken cancellationToken)
        {
            var (calendar, network) = await current.OfAsync(request.Vault, cancellationToken);
            await using var session = journal.Read();
            var standing = (await UnpostedDemands.LoadAsync(session, request.Vault, cancellationToken)).Standing;
            var day = TrialDay.Of(request.Body, calendar, network, standing, clock.GetCurrentInstant());
            var roster = await Roster.LoadAsync(session, request.Vault, cancellationToken);
            var findings = new TrialFindings(network, calendar.Map, standing, roster, day);
            TrialFigures? figures = null;
            if (findings.CanPlan)
            {
                var plan = await PlanAsync(calendar.Network.Network, day, cancellationToken);
                findings.CheckPlan(plan);
                figures = plan is null ? null : new(plan.Served, plan.Vans, plan.Trips, plan.Metres);
            }

            return new(day.Date, day.Demands.Count, day.Deliver, day.Collect, figures, findings.GravestFirst);
        }

        private async Task<TrialPlanned?> PlanAsync(string network, TrialDay day, CancellationToken cancellation)
        {
            double mostSeconds = Math.Min(MostSearchSeconds, settings.PlanningBudget.TotalSeconds);
            double seconds = Math.Min(mostSeconds, 1 + (day.Demands.Count / SitesPerSecond));
            var request = new TrialRequested(network, day.Date, day.Demands, seconds);
            try
            {
                return (await bus.CreateRequestClient<TrialRequested>(Patience).GetResponse<TrialPlanned>(request, cancellation)).Message;
            }
            catch (RequestTimeoutException)
            {
                return null;
            }
        }
    }
}
