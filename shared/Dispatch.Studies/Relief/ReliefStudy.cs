using Dispatch.Domain.Input;
using Dispatch.Pareto.Solving;
using Dispatch.Studies.Relief.Solving;
using Dispatch.Studies.Reports;
using Dispatch.Studies.Running;
using Dispatch.Studies.Solving;

namespace Dispatch.Studies.Relief;

internal sealed class ReliefStudy(ReliefCase study)
    : Study<Schedule, ReliefPlan>("Relief distribution", "penalty", "travel minutes", "unfairness")
{
    private const int MostAreasToList = 12;

    // In whole-number variables: how large a model is worth trying unasked, and how large a one can be built at all.
    private const int SmallModel = 500, LargestModel = 50_000;

    protected override string Search(FrontSearch<Schedule> search, Cutoff cutoff)
    {
        string method = SearchBy(search, cutoff);

        // A stop that one set of loads leaves empty may serve the next, so it stays until the search is over.
        foreach (var (plan, objectives) in search.Findings.Front())
        {
            Trip[] trips = [.. plan.Trips.Select(trip => trip.WithoutIdleStops(study))];
            search.Findings.Add(new(plan with { Trips = trips }, [objectives[0], Trip.MinutesOf(trips), objectives[2]]));
        }

        return method;
    }

    protected override ReliefPlan Write(Schedule plan) => plan.Written(study);

    protected override Verdict Check(ReliefPlan plan) => ReliefChecker.Check(study, plan);

    protected override void Describe(ReliefPlan plan, Page page)
    {
        var deliveries = plan.Tours.SelectMany(tour => tour.Deliveries).ToLookup(delivery => (delivery.Area, delivery.Item));
        object Share(Area area, int i) =>
            $"{Page.Number(deliveries[(area.Id, study.Items[i].Id)].Sum(d => d.Amount))} of {Page.Number(area.Demand[i].Sum())}";
        static string Items(IEnumerable<Delivery> stop) =>
            string.Join(", ", stop.GroupBy(d => d.Item).Select(item => $"{Page.Number(item.Sum(d => d.Amount))} {Page.Name(item.Key)}"));
        static string Loads(PlannedTour tour) =>
            string.Join("; ", tour.Deliveries.GroupBy(d => d.Area).Select(stop => $"{Page.Name(stop.Key)}: {Items(stop)}"));

        page.Heading("Service by area", 3)
            .Table(
                ["Area", "Service level", .. study.Items.Select(item => item.Id)],
                study.Areas.Where(area => area.Asked > 0).Select(area =>
                    (object[])[area.Id, plan.ServiceLevels[area.Id], .. Table.Of(study.Items.Length, i => Share(area, i))]))
            .Heading("Deliveries by period and tour", 3)
            .Table(
                ["Period", "Vehicle", "Tour", "Minutes", "Deliveries"],
                plan.Tours.Select(tour => (object[])
                    [tour.Period, tour.Vehicle, string.Join(" → ", tour.Areas.Select(Page.Name)), tour.Minutes, Loads(tour)]));
    }

    private string SearchBy(FrontSearch<Schedule> search, Cutoff cutoff)
    {
        var options = search.Options;
        var tours = study.Areas.Length <= MostAreasToList ? Tour.All(study) : null;
        long size = (tours?.LongLength ?? LargestModel + 1) * study.Periods * study.Vehicles.Count;
        if (options.Method == Method.Exact && size > LargestModel)
        {
            throw new BadInputException("--method", $"exact lists every tour, and {study.Areas.Length} areas have too many; use genetic");
        }

        // Both sending nothing and sending everything are perfectly fair.
        search.WidensRanges = true;
        using var idle = new TourBreeder(study);
        search.Findings.Add(idle.Idle);
        using var exact = search.Team(_ => new TourModel(study, tours!));
        using var genetic = search.GeneticTeam(() => new TourBreeder(study));
        if (options.Method is Method.Exact or Method.Genetic || size > SmallModel)
        {
            search.Run(options.Method == Method.Exact ? exact : genetic, cutoff);
            return options.Method ?? Method.Genetic;
        }

        bool alone = search.RunExactWherePossible(exact, genetic, cutoff);
        return options.Method ?? (alone ? Method.Exact : $"{Method.Exact}+{Method.Genetic}");
    }
}
