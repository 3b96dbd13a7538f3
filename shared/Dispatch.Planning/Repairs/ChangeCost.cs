namespace Dispatch.Planning.Repairs;

/// <summary>What a trip costs, or what a change to it adds, in the order in which that counts.</summary>
/// <param name="Metres">Driven or, on a day with costs, costed.</param>
/// <param name="Routes">How many more crews must be told of a change.</param>
internal readonly record struct ChangeCost(int Waivers, int Routes, double MissMinutes, double Metres)
{
    public (int, int, double, double) Rank => (Waivers, Routes, MissMinutes, Metres);

    /// <summary>No new waiver, and no greater miss. Misses are rounded to a thousandth of a minute.</summary>
    public bool WaivesNothing => Waivers == 0 && MissMinutes < 0.0005;

    public bool IsBelow(ChangeCost other) => Rank.CompareTo(other.Rank) < 0;
}
