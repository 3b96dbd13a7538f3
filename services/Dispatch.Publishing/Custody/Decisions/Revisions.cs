using Dispatch.Api.Reasons;
using Dispatch.Platform.Events;
using Dispatch.Publishing.Operations.Decisions;

namespace Dispatch.Publishing.Custody.Decisions;

internal static class Revisions
{
    /// <summary>Why one more statement on a subject is not taken; null if it is.</summary>
    /// <param name="stored">How many there are.</param>
    /// <param name="seen">How many its sender has seen, if it says.</param>
    public static Refusal? Refuse(int stored, int? seen)
    {
        if (seen is not null && seen != stored)
        {
            return Refusal.Conflict(WhyNotTaken.EnteredMeanwhile());
        }

        return stored > ReportRules.MostCorrections ? Refusal.Conflict(WhyRefused.TooManyCorrections(ReportRules.MostCorrections)) : null;
    }
}
