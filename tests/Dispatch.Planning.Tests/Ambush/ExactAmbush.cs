using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Streets;
using Dispatch.Routing;
using Google.OrTools.LinearSolver;

namespace Dispatch.Planning.Tests;

/// <summary>
/// The equilibrium against three robbers over every route, every second of departure and every listed path, with no waiting. It shares
/// nothing with the search or with the product's targets. The routes of a plan are timed apart, so each way to drive a route is a column.
/// </summary>
internal sealed class ExactAmbush(PlanningDay day, Func<Link, List<StreetPath>> pathsOf)
{
    private readonly int _watchSeconds = 60 * day.Network.Rules.WatchMinutes;

    /// <param name="plans">Every order of stops that may be driven.</param>
    public double Loss(List<FleetPlan> plans, double budgetMetres)
    {
        using var solver = Solver.CreateSolver("GLOP");
        var weights = RobberWeights.InPlay(day.Network.Rules, day.HasStreets);
        var losses = Enum.GetValues<Robber>().ToDictionary(robber => robber, robber => solver.MakeNumVar(0, double.PositiveInfinity, ""));
        var whole = solver.MakeConstraint(1, 1);
        var length = solver.MakeConstraint(0, budgetMetres / 1000);
        var targets = new Dictionary<Aim, Constraint>();
        var routes = new Dictionary<string, Constraint>();
        foreach (var plan in plans)
        {
            var share = solver.MakeNumVar(0, 1, "");
            whole.SetCoefficient(share, 1);
            foreach (int[] places in plan.Where(places => places.Length > 0))
            {
                RowOf(places).SetCoefficient(share, -1);
            }
        }

        foreach (var (robber, loss) in losses)
        {
            solver.Objective().SetCoefficient(loss, weights.Of(robber));
        }

        solver.Solve().ShouldBe(Solver.ResultStatus.OPTIMAL);
        return solver.Objective().Value();

        Constraint RowOf(int[] places)
        {
            if (routes.TryGetValue(string.Join(' ', places), out var known))
            {
                return known;
            }

            var route = routes[string.Join(' ', places)] = solver.MakeConstraint(0, 0);
            foreach (var (metres, takes) in WaysToDrive(places))
            {
                var way = solver.MakeNumVar(0, 1, "");
                route.SetCoefficient(way, 1);
                length.SetCoefficient(way, metres / 1000.0);
                foreach (var (aim, take) in takes)
                {
                    if (!targets.TryGetValue(aim, out var target))
                    {
                        target = targets[aim] = solver.MakeConstraint(double.NegativeInfinity, 0);
                        target.SetCoefficient(losses[aim.Robber], -1);
                    }

                    target.SetCoefficient(way, take);
                }
            }

            return route;
        }
    }

    private IEnumerable<(int Metres, Dictionary<Aim, double> Takes)> WaysToDrive(int[] places)
    {
        Link[] links = [.. places.Prepend(0).Zip(places.Append(0), (from, to) => new Link(from, to))];
        IEnumerable<StreetPath[]> choices = [[]];
        foreach (var link in links)
        {
            choices = [.. choices.SelectMany(_ => pathsOf(link), (chosen, path) => (StreetPath[])[.. chosen, path])];
        }

        foreach (var paths in choices)
        {
            var (meetings, starts, seconds) = Follow(links, paths);
            string previous = null;
            for (int departs = day.VaultHours.First; departs + seconds <= day.VaultHours.Last; departs++)
            {
                // Only at these seconds can a van come to meet fewer watches than it would a second sooner or later.
                bool isTurningPoint = departs == day.VaultHours.First || departs + seconds == day.VaultHours.Last
                    || meetings.Exists(met => (int)(departs + met.Arrives) % 300 == 0 || (int)(departs + met.Leaves) % 300 == 0);
                if (!isTurningPoint || !places.Index().All(stop => day.WindowsAt(stop.Item).IsOpen(departs + starts[stop.Index])))
                {
                    continue;
                }

                var takes = TakesOf(meetings, departs);
                string signature = string.Join(' ', takes.Select(take => take.Key.Watch));
                if (signature != previous)
                {
                    yield return (paths.Sum(path => path.Metres), takes);
                }

                previous = signature;
            }
        }
    }

    private Dictionary<Aim, double> TakesOf(List<Met> meetings, int departs)
    {
        var takes = new Dictionary<Aim, double>();
        foreach (var met in meetings)
        {
            var watches = met.Robber == Robber.Link
                ? [0]
                : Enumerable.Range((int)(departs + met.Arrives - _watchSeconds) / 300, 20).Where(watch =>
                    (300 * watch) + _watchSeconds > departs + met.Arrives
                    && (met.Robber == Robber.Kerb ? 300 * watch < departs + met.Leaves : 300 * watch <= departs + met.Leaves));
            foreach (var aim in watches.Select(watch => new Aim(met.Robber, met.Spot, watch)))
            {
                takes[aim] = takes.GetValueOrDefault(aim) + met.Take;
            }
        }

        return takes;
    }

    private (List<Met> Meetings, List<int> Starts, int Seconds) Follow(Link[] links, StreetPath[] paths)
    {
        List<Met> meetings = [];
        List<int> starts = [];
        double cash = links.Sum(link => (double)(day.DemandAt(link.To)?.Deliver ?? 0));
        int now = 0;
        foreach (var (link, path) in links.Zip(paths))
        {
            meetings.Add(new(Robber.Link, link, 0, 0, cash * day.Saw.Success(link)));
            meetings.AddRange(PiecesOf(path, now, cash));
            now += path.Seconds;
            if (day.DemandAt(link.To) is { } demand)
            {
                double after = cash + (double)(demand.Collect - demand.Deliver);
                int leaves = now + day.ServiceSecondsAt(link.To);
                meetings.Add(new(Robber.Kerb, link.To, now, leaves, Math.Max(cash, after) * day.Saw.KerbSuccess(link.To)));
                starts.Add(now);
                (now, cash) = (leaves, after);
            }
        }

        return (meetings, starts, now);
    }

    private IEnumerable<Met> PiecesOf(StreetPath path, int leaves, double cash)
    {
        var line = Array.ConvertAll(EncodedLine.Decode(path.Line) ?? [], point => point.Position);
        double[] lengths = [.. line.Zip(line.Skip(1), (one, other) => one.MetresTo(other))];
        for (int piece = 1; piece < lengths.Length - 1; piece++)
        {
            var middle = new Position((line[piece].Lat + line[piece + 1].Lat) / 2, (line[piece].Lon + line[piece + 1].Lon) / 2);
            double passes = leaves + (path.Seconds * (lengths[..piece].Sum() + (lengths[piece] / 2)) / lengths.Sum());
            if (cash > 0 && middle.MetresTo(day.Network.Vault.Position) > day.Network.Vault.GuardedMetres)
            {
                yield return new(Robber.Street, middle, passes, passes, cash * day.Saw.StreetSuccess(middle));
            }
        }
    }

    /// <summary>Times are from the departure.</summary>
    private sealed record Met(Robber Robber, object Spot, double Arrives, double Leaves, double Take);

    private sealed record Aim(Robber Robber, object Spot, int Watch);
}
