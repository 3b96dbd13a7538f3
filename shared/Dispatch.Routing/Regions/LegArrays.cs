using System.Runtime.CompilerServices;
using Dispatch.Routing.Problems;

namespace Dispatch.Routing.Regions;

/// <summary>What is kept for each route, at its van's node.</summary>
internal struct RouteTotals
{
    /// <summary>Metres, priced load and the penalties of links.</summary>
    public double Cost;

    /// <summary>The judge's last verdict. Plain regions need none.</summary>
    public RouteScore Score;

    /// <summary>On a working day, the part of the cost that estimates the judge's metres.</summary>
    public double EstimatedMetres;

    public int Stops;

    /// <summary>This and the next three only on a working day.</summary>
    public int Trips;

    public float DrivenMetres;
    public float DutySeconds;
    public float PeakLoad;

    /// <summary>How far its fullest leg is over the cash limit.</summary>
    public float Overload;

    /// <summary>The seconds that it would have to win back to keep every window.</summary>
    public float Lateness;

    /// <summary>Too far over its cash limit or outside its opening hours, as a removal or a swap of tails can leave it.</summary>
    public bool IsBroken;
}

/// <summary>
/// A region's routes, as rings through their vans' nodes. Each field is an array by node, about the leg that leaves that node. So the
/// legs of all routes lie in one line for a vector scan, an insertion moves nothing, and undoing a step is one block copy.
/// </summary>
internal sealed unsafe class LegArrays
{
    /// <summary>The route of a site that is in none.</summary>
    public const int NoRoute = -1;

    /// <summary>The room on a leg that does not exist: no load fits it.</summary>
    public const float NoRoom = -1e30f;

    private readonly PinnedBuffer _buffer = new();
    private DutyArrays _duty;
    private int _sites;
    private int _stride;
    private bool _hasDuties;

    // By site, 1 if the van goes back to the vault after it. It lies straight after Next, so that the two are copied as one.
    private int* _reloads;

    public int* Next { get; private set; }

    public int* Previous { get; private set; }

    /// <summary>The van's node.</summary>
    public int* Route { get; private set; }

    /// <summary>What the route saves when this leg is split in two.</summary>
    public float* Cost { get; private set; }

    /// <summary>The earliest time at which the leg can begin.</summary>
    public float* Leave { get; private set; }

    /// <summary>The latest start of service at the leg's end.</summary>
    public float* Latest { get; private set; }

    /// <summary>By how much the leg is too long for <see cref="Leave"/> and <see cref="Latest"/>, where windows are relaxed.</summary>
    public float* Late { get; private set; }

    /// <summary>How much more could be carried from the vault up to this leg.</summary>
    public float* RoomBefore { get; private set; }

    /// <summary>How much more could be carried from this leg back to the vault.</summary>
    public float* RoomAfter { get; private set; }

    /// <summary>The latest time at which the leg can begin, plus the longest wait.</summary>
    public float* LeaveBy { get; private set; }

    /// <summary>The earliest arrival at the leg's end that forces no long wait there or later.</summary>
    public float* ArriveFrom { get; private set; }

    /// <summary>How long this leg could take without overrunning the shift.</summary>
    public float* ShiftSeconds { get; private set; }

    /// <summary>How long the first-legs rule lets this leg take.</summary>
    public float* LongestHere { get; private set; }

    /// <summary>How long it lets the following leg take.</summary>
    public float* LongestNext { get; private set; }

    public float* Load { get; private set; }

    /// <summary>The sum of the prices of the legs before this one.</summary>
    public float* PriceBefore { get; private set; }

    public float* PriceAfter { get; private set; }

    public ref readonly DutyArrays Duty => ref _duty;

    /// <summary>All that says which van visits which sites in which order: <see cref="Next"/> and, a stride on, any reloads.</summary>
    public Span<int> Order => new(Next, _hasDuties ? 2 * _stride : _stride);

    private RouteTotals* Totals { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref RouteTotals TotalsOf(int van) => ref Totals[van];

    /// <summary>Makes the fields that the region needs, with every site out and every van at home.</summary>
    public void Reset(Region region)
    {
        int stride = region.Stride;
        int vans = region.VansEnd - region.Sites;
        _sites = region.Sites;
        _stride = stride;
        _hasDuties = region.HasDuties;
        _buffer.Reset(((18 + DutyArrays.Fields) * sizeof(float) * stride) + (vans * sizeof(RouteTotals)));
        float* Field(bool needed) => _buffer.Take<float>(needed ? stride : 0);
        Totals = _buffer.Take<RouteTotals>(vans) - region.Sites;
        Next = _buffer.Take<int>(_hasDuties ? 2 * stride : stride);
        _reloads = Next + stride;
        _duty = _hasDuties ? new(_buffer, stride) : default;
        Previous = _buffer.Take<int>(stride);
        Route = _buffer.Take(stride, NoRoute);
        RoomBefore = _buffer.Take(stride, NoRoom);
        Cost = Field(true);
        Leave = Field(true);
        Latest = Field(true);
        Late = Field(region.IsPlain);
        RoomAfter = Field(!region.IsPlain);
        Load = Field(!region.IsPlain);
        bool carriesWaits = _hasDuties ? region.LimitsWait : region.LimitsWaitOrShift;
        LeaveBy = Field(carriesWaits);
        ArriveFrom = Field(carriesWaits);
        ShiftSeconds = Field(region.LimitsWaitOrShift && !_hasDuties);
        LongestHere = Field(region.LimitsFirstLegs);
        LongestNext = Field(region.LimitsFirstLegs);
        PriceBefore = Field(region.IsPriced);
        PriceAfter = Field(region.IsPriced);
        for (int van = region.Sites; van < region.VansEnd; van++)
        {
            Next[van] = Previous[van] = Route[van] = van;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyFrom(LegArrays other) => other._buffer.Taken.CopyTo(_buffer.Taken);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Join(int from, int to)
    {
        Next[from] = to;
        Previous[to] = from;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Link(int site, int after)
    {
        Join(site, Next[after]);
        Join(after, site);
        Route[site] = Route[after];
    }

    /// <summary>Puts a site on any leg that a scan offers, a spare node's too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put(int site, int leg)
    {
        if (!_hasDuties)
        {
            Link(site, after: leg);
            return;
        }

        bool isSpare = leg >= _sites && Route[leg] != leg;
        bool startsTrip = isSpare && _duty.End[leg] == Route[leg];
        int after = isSpare ? _duty.Follows[leg] : leg;
        SetReload(site, startsTrip || (!isSpare && ReloadsAfter(after)));
        SetReload(after, isSpare);
        Link(site, after);
        _duty.Factor[site] = _duty.Factor[leg];
        _duty.FactorInto[site] = _duty.Factor[leg];
        _duty.Break[site] = BreakPlace.None;
    }

    /// <summary>The mark on a route's last site means nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool ReloadsAfter(int node) => _hasDuties && _reloads[node] != 0 && Next[node] < _sites;

    /// <summary>Does nothing at a van's node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetReload(int node, bool reloads) => _reloads[node] = reloads && node < _sites ? 1 : 0;

    /// <summary>Its trip and the next stay apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Unlink(int site)
    {
        if (ReloadsAfter(site))
        {
            SetReload(Previous[site], true);
        }

        Join(Previous[site], Next[site]);
        Next[site] = 0;
        Route[site] = NoRoute;
        RoomBefore[site] = NoRoom;
    }
}
