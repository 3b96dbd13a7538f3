using Dispatch.Domain.Days;
using Dispatch.Domain.Streets;

namespace Dispatch.Planning.Ambush;

/// <summary>A leg and its stop, waiting for their times.</summary>
internal struct UntimedLeg
{
    public Link Link;
    public int LegOfTrip;
    public LaidPath? Path;
    public int DriveSeconds;
    public int ServiceSeconds;
    public float Cash;
    public float Exposed;

    /// <summary>A wait that every timetable has. More may be added, in whole slots.</summary>
    public int FixedWaitSeconds;

    /// <summary>The stop misses the visit gap in any case, so service may start whenever the site is open.</summary>
    public bool IsWaived;
}
