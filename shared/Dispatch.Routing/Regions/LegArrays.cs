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

    public int Stops;

    /// <summary>How far its fullest leg is over the cash limit.</summary>
    public float Overload;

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

    private RouteTotals* Totals { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref RouteTotals TotalsOf(int van) => ref Totals[van];

    /// <summary>Makes the fields that the region needs, with every site out and every van at home.</summary>
    public void Reset(Region region)
    {
        int stride = region.Stride;
        int vans = region.Nodes - region.Sites;
        _buffer.Reset((16 * sizeof(float) * stride) + (vans * sizeof(RouteTotals)));
        float* Field(bool needed) => _buffer.Take<float>(needed ? stride : 0);
        Totals = _buffer.Take<RouteTotals>(vans) - region.Sites;
        Next = _buffer.Take<int>(stride);
        Previous = _buffer.Take<int>(stride);
        Route = _buffer.Take(stride, NoRoute);
        RoomBefore = _buffer.Take(stride, NoRoom);
        Cost = Field(true);
        Leave = Field(true);
        Latest = Field(true);
        RoomAfter = Field(!region.IsPlain);
        Load = Field(!region.IsPlain);
        LeaveBy = Field(region.LimitsWaitOrShift);
        ArriveFrom = Field(region.LimitsWaitOrShift);
        ShiftSeconds = Field(region.LimitsWaitOrShift);
        LongestHere = Field(region.LimitsFirstLegs);
        LongestNext = Field(region.LimitsFirstLegs);
        PriceBefore = Field(region.IsPriced);
        PriceAfter = Field(region.IsPriced);
        for (int van = region.Sites; van < region.Nodes; van++)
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Unlink(int site)
    {
        Join(Previous[site], Next[site]);
        Next[site] = 0;
        Route[site] = NoRoute;
        RoomBefore[site] = NoRoom;
    }
}
