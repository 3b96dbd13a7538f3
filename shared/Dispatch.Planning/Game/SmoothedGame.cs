using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dispatch.Domain.Days;
using Dispatch.Planning.Links;

namespace Dispatch.Planning.Game;

/// <summary>
/// The game over a changing pool, kept nearly solved at a fraction of a millisecond a change, with duals that move smoothly.
/// With x = probability / loss it is a packing programme: the most x in all, while no link's load (its sum of take times x)
/// passes 1 and the mean length keeps to the budget. That is solved by the method of multipliers, one plan's x at a time.
/// A row's <i>pressure</i> is its multiplier plus a penalty on its overload; above 0, it is the row's dual.
/// </summary>
internal sealed class SmoothedGame
{
    private const double LengthPenalty = 5;

    // Even when the budget is slack a metre keeps some price, so that the search's prices stay finite.
    private const double LeastLengthDual = 1e-3;

    private readonly GameTable _table;
    private readonly List<Member> _members = [];
    private readonly HashSet<ulong> _keys = [];
    private readonly double _budgetMetres;
    private readonly double _unitMetres;
    private double[] _multipliers = [];
    private double[] _pressures = [];
    private double _lengthMultiplier;
    private double _lengthPressure;
    private double _linkPenalty = 1;
    private double _largestX;

    // The plans before this place in the pool have yet to have their turn in the present sweep.
    private int _waiting;

    // The worth of one unit of x. Held near the worst-case loss, it makes the links' duals add up to about 1.
    private double _loss;

    /// <param name="table">The day's payoffs.</param>
    /// <param name="shortest">It stays in the pool, so the budget can always be met. It must have something to lose.</param>
    /// <param name="budgetMetres">For the lottery's mean length.</param>
    /// <param name="lottery">Where to start, in any unit; at least one plan with a share.</param>
    /// <param name="attack">The duals to start from, if any are known.</param>
    /// <param name="lossPerMetre">Likewise.</param>
    public SmoothedGame(
        GameTable table,
        PlanColumn shortest,
        double budgetMetres,
        IReadOnlyList<PlanShare> lottery,
        IReadOnlyDictionary<Link, double> attack,
        double lossPerMetre)
    {
        _table = table;
        _budgetMetres = budgetMetres;
        _unitMetres = Math.Max(1, budgetMetres - (0.998 * shortest.Metres));
        var duals = attack.Select(chance => (Row: table.RowOf(chance.Key), chance.Value)).ToList();
        double worst = table.Exposure(lottery).Max();
        _loss = worst / lottery.Sum(share => share.Probability);
        Admit(shortest);
        var weights = lottery.ToLookup(share => share.Plan.Key, share => share.Probability / worst);
        foreach (var share in lottery)
        {
            Admit(share.Plan);
        }

        duals.ForEach(dual => _multipliers[dual.Row] = dual.Value);
        _lengthPressure = _lengthMultiplier = attack.Count > 0 ? lossPerMetre * _unitMetres / _loss : 0.5;
        _pressures = Array.ConvertAll(_multipliers, multiplier => multiplier - _linkPenalty);
        _members.ForEach(member => Shift(member, weights[member.Plan.Key].Sum()));
    }

    public int Count => _members.Count;

    /// <summary>How many metres the lottery would drive to spare itself one unit of dual-weighted take.</summary>
    private double MetresPerDualCash => _unitMetres / (_loss * Math.Max(LeastLengthDual, _lengthPressure));

    /// <summary>Lets a plan into the pool, with its best share. False if it is there already.</summary>
    public bool Add(PlanColumn plan)
    {
        bool added = Admit(plan);
        if (added)
        {
            Reweigh(_members[^1]);
        }

        return added;
    }

    /// <summary>
    /// Gives so many plans in turn their best share, the others held still. The longer a plan has had none, the rarer its turn.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(int plans, Random random)
    {
        for (int turn = 0; turn < plans; turn++)
        {
            if (_waiting == 0)
            {
                // Neighbours in the pool are alike, and a fixed order of like columns converges far more slowly.
                random.Shuffle(CollectionsMarshal.AsSpan(_members)[1..]);
                _waiting = _members.Count;
            }

            var member = _members[--_waiting];
            if (member.IdleTurns < 4 || member.IdleTurns % 8 == 0)
            {
                Reweigh(member);
            }

            member.IdleTurns = member.X > 0 ? 0 : member.IdleTurns + 1;
        }
    }

    /// <summary>Moves the multipliers towards the present duals.</summary>
    /// <param name="step">From 0 for not at all to 1 for all the way.</param>
    /// <param name="stiffness">From now on, an overload of 1/stiffness gives a link a dual of 1/(legs in a plan).</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Recentre(double step, double stiffness)
    {
        double penalty = stiffness / _members[0].Plan.Rows.Length;
        for (int row = 0; row < _pressures.Length; row++)
        {
            double overload = (_pressures[row] - _multipliers[row]) / _linkPenalty;
            _multipliers[row] += step * (Math.Max(0, _pressures[row]) - _multipliers[row]);
            _multipliers[row] = _multipliers[row] > 1e-12 ? _multipliers[row] : 0;
            _pressures[row] = _multipliers[row] + (penalty * overload);
        }

        double total = 0;
        double excess = 0;
        _largestX = 0;
        foreach (var member in _members)
        {
            total += member.X;
            excess += member.X * member.Excess;
            _largestX = Math.Max(_largestX, member.X);
        }

        _linkPenalty = penalty;
        _loss = total > 0 ? Math.Sqrt(_loss / total) : _loss;
        _lengthMultiplier += step * (Math.Max(0, _lengthPressure) - _lengthMultiplier);
        _lengthPressure = _lengthMultiplier + (LengthPenalty * excess * _loss);
    }

    /// <summary>Drops the plans that have had no share for so many turns.</summary>
    public void DropIdle(int turns)
    {
        var shortest = _members[0];
        _members.RemoveAll(member => member != shortest && member.IdleTurns >= turns && _keys.Remove(member.Plan.Key));
        _waiting = Math.Min(_waiting, _members.Count);
    }

    /// <summary>A plan of the lottery as it stands, by its probability.</summary>
    public PlanColumn Draw(Random random)
    {
        // By rejection, which takes a few tries where a running sum would take the whole pool.
        for (int attempt = 0; attempt < 20 * _members.Count; attempt++)
        {
            if (_members[random.Next(_members.Count)] is var member && member.X > _largestX * random.NextDouble())
            {
                return member.Plan;
            }
        }

        return _members[0].Plan;
    }

    /// <summary>Tells the search what a unit of cash costs, in metres, on each link that has a price.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Quote(Action<Link, double> setPrice)
    {
        double metres = MetresPerDualCash;
        for (int row = 0; row < _pressures.Length; row++)
        {
            if (_pressures[row] > 0)
            {
                setPrice(_table.LinkAt(row), metres * _pressures[row] * _table.SuccessAt(row));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PricedPlan Priced(PlanColumn plan)
    {
        double[] costs = new double[plan.Routes.Count];
        CoverNewRows();
        double metres = MetresPerDualCash;
        for (int vehicle = 0, leg = 0; vehicle < costs.Length; vehicle++)
        {
            int legs = plan.Routes[vehicle].Length is > 0 and var stops ? stops + 1 : 0;
            costs[vehicle] = plan.RouteMetres[vehicle] + (metres * DualCash(plan, leg, legs));
            leg += legs;
        }

        return new(plan.Routes, costs);
    }

    /// <summary>The whole pool with its probabilities as they stand, 0 for idle plans. The mean length may be slightly off.</summary>
    public List<PlanShare> Pool()
    {
        double total = Math.Max(double.Epsilon, _members.Sum(member => member.X));
        return _members.ConvertAll(member => new PlanShare(member.Plan, member.X / total));
    }

    /// <summary>The strategies as they stand, made exact. The attack is the multipliers: the duals, smoothed.</summary>
    public Equilibrium Settle() => Equilibrium.Of(_table, Pool(), _budgetMetres, _multipliers, _lengthMultiplier * _loss / _unitMetres);

    // The table gains a row whenever a plan brings a new link.
    private void CoverNewRows()
    {
        if (_table.Rows > _pressures.Length)
        {
            int known = _pressures.Length;
            Array.Resize(ref _multipliers, _table.Rows + 256);
            Array.Resize(ref _pressures, _multipliers.Length);
            _pressures.AsSpan(known).Fill(-_linkPenalty);
        }
    }

    private bool Admit(PlanColumn plan)
    {
        CoverNewRows();
        bool added = _keys.Add(plan.Key);
        if (added)
        {
            _members.Add(new(plan, (plan.Metres - _budgetMetres) / _unitMetres));
        }

        return added;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reweigh(Member member)
    {
        double excess = member.Excess * _loss;
        double slope = DualCash(member.Plan, 0, member.Plan.Rows.Length) + (Math.Max(0, _lengthPressure) * excess) - _loss;
        double curvature = (_linkPenalty * member.Plan.SquaredTakes) + (LengthPenalty * excess * excess);
        Shift(member, curvature > 0 ? Math.Max(-member.X, -slope / curvature) : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double DualCash(PlanColumn plan, int firstLeg, int legs)
    {
        ReadOnlySpan<int> rows = plan.Rows.AsSpan(firstLeg, legs);
        ReadOnlySpan<double> takes = plan.Takes.AsSpan(firstLeg, legs);
        ReadOnlySpan<double> pressures = _pressures;
        double sum = 0;
        for (int leg = 0; leg < rows.Length; leg++)
        {
            // Twice the positive part, with no branch to mispredict.
            double pressure = pressures[rows[leg]];
            sum += takes[leg] * (pressure + Math.Abs(pressure));
        }

        return sum / 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shift(Member member, double by)
    {
        if (by == 0)
        {
            return;
        }

        int[] rows = member.Plan.Rows;
        double[] takes = member.Plan.Takes;
        double[] pressures = _pressures;
        double rate = _linkPenalty * by;
        for (int leg = 0; leg < rows.Length; leg++)
        {
            pressures[rows[leg]] += rate * takes[leg];
        }

        member.X += by;
        _lengthPressure += LengthPenalty * member.Excess * _loss * by;
    }

    private sealed class Member(PlanColumn plan, double excess)
    {
        public PlanColumn Plan { get; } = plan;

        /// <summary>Its length above the budget, in about the budget's own detour.</summary>
        public double Excess { get; } = excess;

        public double X { get; set; }

        public int IdleTurns { get; set; }
    }
}
