using Dispatch.Domain.Input;
using Dispatch.Pareto.Evolution;
using Dispatch.Pareto.Methods;
using Dispatch.Pareto.Solving;
using Dispatch.Studies.Production.Solving;
using Dispatch.Studies.Reports;
using Dispatch.Studies.Running;

namespace Dispatch.Studies.Production;

internal sealed class ProductionStudy(ProductionCase study)
    : Study<Supply, ProductionPlan>("Production routing with outsourcing", "cost", "worst period's accident loss")
{
    // In links times periods: how large a model is worth trying unasked, and how large a one can be built at all.
    private const int SmallModel = 500, LargestModel = 20_000;

    protected override string Search(FrontSearch<Supply> search, Cutoff cutoff)
    {
        string method = SearchBy(search, cutoff);
        if (search.Findings.Front().Count > 0 || cutoff.Stop.IsCancellationRequested)
        {
            return method;
        }

        // Buying everything is a plan unless the plant's store overflows, so nothing else can be at fault.
        string surplus = $"is {study.Plant.Initial.Sum() - study.Plant.Storage} more than plant.storage";
        throw search.Findings.Settles(Subproblem.Least(0, 2))
            ? new BadInputException("plant.initial", $"{surplus}, and no routes of period 1 can bring that much into the customers' stores")
            : new InvalidOperationException(
                $"plant.initial {surplus}, and {method} found no routes that take that away. Try --method exact, or more --seconds.");
    }

    protected override ProductionPlan Write(Supply plan) => plan.Written(study);

    protected override Verdict Check(ProductionPlan plan) => new ProductionChecker(study).Check(plan);

    protected override void Describe(ProductionPlan plan, Page page)
    {
        var checker = new ProductionChecker(study);
        checker.Check(plan);
        static double Load(PlannedRoute route) => route.Stops.Sum(stop => stop.Deliver.Values.Sum());
        static string Stops(PlannedRoute route) =>
            string.Join(" → ", route.Stops.Select(stop => $"{Page.Name(stop.Customer)} ({Page.Number(stop.Deliver.Values.Sum())})"));
        page.Heading("Periods", 3)
            .Table(
                ["Period", .. study.Products.Select(product => $"Made: {product.Id}"), "Delivered", "Outsourced", "Routes",
                    "Accident loss"],
                plan.Periods.Zip(checker.Losses, (period, loss) => (object[])
                [
                    period.Period, .. study.Products.Select(product => period.Produced.GetValueOrDefault(product.Id)),
                    period.Routes.Sum(Load),
                    period.Outsourced.Values.Sum(amounts => amounts.Values.Sum()), period.Routes.Count, loss,
                ]))
            .Heading("Routes", 3)
            .Table(
                ["Period", "Vehicle", "Load", "Stops, with what each gets"],
                plan.Periods.SelectMany(
                    period => period.Routes, (period, route) => new object[] { period.Period, route.Vehicle, Load(route), Stops(route) }))
            .Heading("Bought from outside", 3)
            .Table(
                ["Period", "Customer", .. study.Products.Select(product => product.Id)],
                plan.Periods.SelectMany(period => period.Outsourced, (period, bought) => (object[])
                    [period.Period, bought.Key, .. study.Products.Select(product => bought.Value.GetValueOrDefault(product.Id))]));
    }

    private string SearchBy(FrontSearch<Supply> search, Cutoff cutoff)
    {
        var options = search.Options;
        long size = (long)study.Customers.Length * (study.Customers.Length + 1) * study.Periods;
        if (options.Method == Method.Exact && size > LargestModel)
        {
            throw new BadInputException(
                "--method", $"exact cannot hold {study.Customers.Length} customers over {study.Periods} periods; use search");
        }

        if (options.Method is Method.Nsga2 or Method.Moga)
        {
            Evolve(search, cutoff);
            return options.Method;
        }

        Add(Supply.Idle(study), search);
        using var exact = search.Team(_ => new LinkModel(study));
        using var ours = search.GeneticTeam(() => new SupplyBreeder(study));
        if (options.Method is null && size <= SmallModel)
        {
            return search.RunExactWherePossible(exact, ours, cutoff) ? Method.Exact : $"{Method.Exact}+{Method.Search}";
        }

        if (options.Method == Method.Exact)
        {
            search.Run(exact, cutoff);
            return Method.Exact;
        }

        // An even grid spends most of its points where a large case's front is flat.
        search.Stage = "the extremes";
        var cheapest = Subproblem.Least(0, 2);
        ours.Sweep([Subproblem.Least(1, 2), cheapest with { Limits = [double.PositiveInfinity, 0] }, cheapest], cutoff.Share(0.1));
        search.Stage = "the front";
        EpsilonConstraint.Bisecting(ours, 2 * options.GridPoints, cutoff);
        return Method.Search;
    }

    private void Evolve(FrontSearch<Supply> search, Cutoff cutoff)
    {
        var (options, keys, breeding) = (search.Options, new RandomKeys(study), new Breeding());
        breeding =
            breeding with { Generations = options.Generations ?? breeding.Generations, Seed = options.Seed, Threads = options.Threads };
        void Reached(int generation) =>
            (search.Stage, search.IsComplete) = ($"generation {generation}", generation == breeding.Generations);
        var front = options.Method == Method.Nsga2
            ? Nsga2.Run(keys.Genetics, breeding, cutoff, Reached)
            : Moga.Run(keys.Genetics, breeding, cutoff, Reached);
        front.ToList().ForEach(member => Add(keys.Decode(member.Plan), search));
    }

    private void Add(Supply supply, FrontSearch<Supply> search)
    {
        if (supply.Overflow(study) == 0)
        {
            search.Findings.Add(supply.Measured(study));
        }
    }
}
