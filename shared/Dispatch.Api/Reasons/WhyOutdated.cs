using Dispatch.Domain.Reasons;
using NodaTime;

namespace Dispatch.Api.Reasons;

/// <summary>Why a request's <c>If-Match</c> does not hold.</summary>
internal static class WhyOutdated
{
    public static Reason Network() => Reason.Of("changed-meanwhile.network", "The network has changed since you read it.");

    public static Reason IdTaken(string id) => Reason.Of("id-taken", $"{id} exists already. Choose another id, or edit that one.");

    public static Reason Demand(string site) =>
        Reason.Of("changed-meanwhile.demand", $"The order of {site} has changed since you read it.");

    public static Reason StandingDemand(string site) =>
        Reason.Of("changed-meanwhile.standing-demand", $"The standing order of {site} has changed since you read it.");

    public static Reason DayFleet(LocalDate date) =>
        Reason.Of("changed-meanwhile.fleet", $"The vans of {date} have changed since you read them.");

    public static Reason Crew(string vehicle) =>
        Reason.Of("changed-meanwhile.crew", $"The crew of {vehicle} has changed since you read it.");

    public static Reason Webhook(string name) =>
        Reason.Of("changed-meanwhile.webhook", $"The webhook {name} has changed since you read it.");

    public static Reason Person(string name) =>
        Reason.Of("changed-meanwhile.person", $"The role or sites of {name} have changed since you read them.");

    public static Reason Upload() =>
        Reason.Of("changed-meanwhile.upload", "Orders that the file replaces have changed since its preview.");
}
