using Dispatch.Domain;
using NodaTime;

namespace Dispatch.Contracts;

/// <summary>Intake to one Optimization worker, while someone waits: plan a made-up day, with no history.</summary>
/// <param name="Network">The hash of the network.</param>
public sealed record TrialRequested(string Network, LocalDate Date, IReadOnlyList<Demand> Demands, double Seconds);

/// <summary>The worker's answer. It has no route, and nothing in it is stored.</summary>
public sealed record TrialPlanned(int Served, int Vans, int Trips, long Metres, int Waivers, IReadOnlyList<TrialUnserved> Unserved);

/// <summary>The sites that are left out for one reason.</summary>
public sealed record TrialUnserved(IReadOnlyList<string> Sites, string Code, IReadOnlyDictionary<string, string> Args, string Text);
