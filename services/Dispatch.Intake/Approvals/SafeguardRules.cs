using Dispatch.Api.People;
using Dispatch.Api.Reasons;
using Dispatch.Intake.People;
using Dispatch.Platform.Events;
using NodaTime;

namespace Dispatch.Intake.Approvals;

/// <summary>Which changes wait for an approver, and what a verdict does, as pure functions.</summary>
internal static class SafeguardRules
{
    private const int MostWaiting = 50;

    /// <summary>The answer to a change that now waits. It is a refusal, so that no page or program takes it for done.</summary>
    public static Refusal Waiting { get; } = Refusal.Conflict(WhyNotApproved.Waiting());

    /// <summary>Asking again for what waits already adds nothing.</summary>
    public static Decision Request(Roster roster, ApprovalRequested request)
    {
        var settings = roster.Waiting.Where(other => other.Kind != ApprovalKind.Person).ToList();
        bool IsSame(ApprovalRequested other) =>
            (other.Network?.Network, other.Replaces, other.Safeguards) == (request.Network?.Network, request.Replaces, request.Safeguards);
        if (settings.Exists(IsSame))
        {
            return Waiting;
        }

        return settings.Count < MostWaiting ? Decision.Record(request) : Refusal.Conflict(WhyNotApproved.TooMany(MostWaiting));
    }

    public static Decision Set(Roster roster, Safeguards wanted, string request, string by, Instant now)
    {
        var current = roster.Safeguards;
        if (wanted == current)
        {
            return Decision.Nothing;
        }

        SettingChange[] changes =
        [
            new("safeguards.limits", null, TextOf(current.Limits), TextOf(wanted.Limits)),
            new("safeguards.people", null, TextOf(current.People), TextOf(wanted.People)),
        ];
        bool loosens = (current.Limits && !wanted.Limits) || (current.People && !wanted.People);
        var asked = new ApprovalRequested(request, ApprovalKind.Safeguards, [.. changes.Where(each => each.From != each.To)], now, by)
        {
            Safeguards = wanted,
        };
        return loosens ? Request(roster, asked) : Decision.Record(new SafeguardsSet(wanted, by));
    }

    /// <param name="version">Of the network as it is now.</param>
    public static bool IsOutdated(Roster roster, ApprovalRequested request, string? version) => request.Kind switch
    {
        ApprovalKind.Network => request.Replaces != version,
        ApprovalKind.Safeguards => SwitchesOff(request, "safeguards.limits") != (roster.Safeguards.Limits && !request.Safeguards!.Limits)
            || SwitchesOff(request, "safeguards.people") != (roster.Safeguards.People && !request.Safeguards!.People),
        _ => false,
    };

    public static Decision Approve(Roster roster, string id, string? version, string by) => Find(roster, id) switch
    {
        null => Refusal.NotFound(WhyNotApproved.Unknown()),
        var request when request.By == by => Refusal.Forbidden(WhyNotApproved.OwnRequest()),
        var request when IsOutdated(roster, request, version) => Refusal.Conflict(WhyNotApproved.Outdated()),
        { Network: { } network } => Decision.Record(new ApprovalGiven(id, by), network),
        { Safeguards: { } safeguards } request => Decision.Record(new ApprovalGiven(id, by), new SafeguardsSet(safeguards, request.By)),
        _ => Decision.Record(new ApprovalGiven(id, by)),
    };

    public static Decision Reject(Roster roster, string id, string reason, string by) => Find(roster, id) switch
    {
        null => Refusal.NotFound(WhyNotApproved.Unknown()),
        { Person: { } person } =>
            Decision.Record(new ApprovalRefused(id, reason, by), new PersonRemoved(person, roster.Find(person)!.Name, by)),
        _ => Decision.Record(new ApprovalRefused(id, reason, by)),
    };

    private static ApprovalRequested? Find(Roster roster, string id) => roster.Waiting.FirstOrDefault(request => request.Request == id);

    private static bool SwitchesOff(ApprovalRequested request, string setting) =>
        request.Changes.Any(change => change.Setting == setting && change.To == TextOf(false));

    private static string TextOf(bool isOn) => isOn ? "on" : "off";
}
