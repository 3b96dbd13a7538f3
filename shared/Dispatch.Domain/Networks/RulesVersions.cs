using Dispatch.Domain.Days;

namespace Dispatch.Domain.Networks;

/// <summary>
/// Each plan and change is stored with the version of the rules and estimates that judged it, and the audit judges it by the same.
/// A better rule therefore adds a version here, and applies only where <see cref="PlanningDay.RulesVersion"/> is as high.
/// A day's closing is stored with a version too, which decides what differences in its cash open a case.
/// </summary>
internal static class RulesVersions
{
    /// <summary>Release 1.0, which stored no version.</summary>
    public const int First = 1;

    /// <summary>No plan is published that leaves out a site which an idle van could serve alone.</summary>
    public const int IdleVans = 2;

    /// <summary>A plan with over a fifth of its sites unserved needs an approver, and a change states the robbers' losses.</summary>
    public const int Changes = 3;

    public const int Current = Changes;
}
