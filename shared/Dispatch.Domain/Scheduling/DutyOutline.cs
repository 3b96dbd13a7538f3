using System.Runtime.CompilerServices;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;

namespace Dispatch.Domain.Scheduling;

/// <summary>One place on a duty, and the leg that leads to it.</summary>
internal struct DutyStop
{
    /// <summary>Null at the vault.</summary>
    public VisitWindows? Windows;

    /// <summary>Before traffic.</summary>
    public int DriveSeconds;

    public int ServiceSeconds;

    /// <summary>Service starts, or the van leaves the vault, no sooner.</summary>
    public int NotBefore;

    public bool IsShelter;

    public readonly bool IsVault => Windows is null;
}

/// <summary>What one van and its crew allow. Times are elapsed seconds.</summary>
/// <param name="Hours">From the earliest departure to the latest return.</param>
/// <param name="ShiftSeconds">The most that the trips may take together, or <see cref="Itinerary.NoLimit"/>.</param>
internal readonly record struct DutyLimits(Interval Hours, int ShiftSeconds, BreakRule? Break)
{
    /// <summary>If the crew has been at work since before the first stop, with no break.</summary>
    public int? WorkingSince { get; init; }

    /// <summary>If it goes on working after the last stop, with no break.</summary>
    public int? WorksUntil { get; init; }
}

/// <summary>
/// A fixed order of stops, waiting for its times. It begins at the vault or, for a van that is out, at the stop that it is driving to.
/// It ends at the vault, and a vault in between is a reload. It is filled again for each duty, so one thread uses it at a time.
/// </summary>
internal sealed class DutyOutline(DayTraffic traffic, int reloadSeconds, int maxWaitSeconds)
{
    private DutyStop[] _stops = new DutyStop[32];
    private int _tripStart;

    public DayTraffic Traffic => traffic;

    public int ReloadSeconds => reloadSeconds;

    /// <summary>On one leg, without a waiver; <see cref="Itinerary.NoLimit"/> when the rule is off.</summary>
    public int MaxWaitSeconds => maxWaitSeconds;

    public DutyLimits Limits { get; set; }

    public int Count { get; private set; }

    public int Trips { get; private set; }

    public Span<DutyStop> Stops => _stops.AsSpan(0, Count);

    public static DutyOutline For(PlanningDay day) =>
        new(day.Travel.Traffic, 60 * day.Network.Vault.ReloadMinutes, day.Network.Rules.MaxWaitSeconds);

    public void Begin(in DutyLimits limits, bool atVault = true)
    {
        Limits = limits;
        Count = 0;
        Trips = 0;
        _tripStart = 0;
        if (atVault)
        {
            Add() = new() { NotBefore = int.MinValue };
        }
    }

    /// <param name="readyAt">When its cash is packed.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddSite(int driveSeconds, VisitWindows windows, int serviceSeconds, bool isShelter, int readyAt)
    {
        ref var stop = ref Add();
        stop.Windows = windows;
        stop.DriveSeconds = driveSeconds;
        stop.ServiceSeconds = serviceSeconds;
        stop.NotBefore = int.MinValue;
        stop.IsShelter = isShelter;
        ref int leaves = ref _stops[_tripStart].NotBefore;
        leaves = Math.Max(leaves, readyAt);
    }

    /// <summary>Ends a trip.</summary>
    public void AddVault(int driveSeconds)
    {
        _tripStart = Count;
        Trips++;
        Add() = new() { DriveSeconds = driveSeconds, NotBefore = int.MinValue };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref DutyStop Add()
    {
        if (Count == _stops.Length)
        {
            Array.Resize(ref _stops, 2 * Count);
        }

        return ref _stops[Count++];
    }
}
