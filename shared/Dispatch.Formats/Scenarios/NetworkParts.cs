using System.Text.Json;
using System.Text.Json.Nodes;
using Dispatch.Domain;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Json;
using NodaTime;

namespace Dispatch.Formats.Scenarios;

/// <summary>What a network has apart from its sites, vehicles and rules.</summary>
/// <param name="Settings">Those that go with the vault, such as its currency.</param>
internal sealed record VaultDetails(Vault Vault, DateTimeZone TimeZone, Settings Settings)
{
    /// <param name="network">It has this vault already.</param>
    public Network AppliedTo(Network network) => Settings.AppliedTo(network with { TimeZone = TimeZone });
}

/// <summary>
/// Reads a change to one part of a network. The given fields are laid over the part's own, and the whole is read as a scenario's would
/// be. So whatever is not named is kept, and null resets it. Each method throws <see cref="BadInputException"/> with all faults at once.
/// </summary>
internal static class NetworkParts
{
    public static VaultDetails Details(JsonField given, string id, Network? old)
    {
        var kept = FieldsOf(old is null ? null : PlaceForm.Of(old.Vault));
        if (old is not null)
        {
            kept["timeZone"] = old.TimeZone.Id;
        }

        return Read(given, id, WithoutOtherHours(kept, given), root => new VaultDetails(
            PlaceReader.Vault(root, new HashSet<string>()), ScenarioReader.Zone(root["timeZone"]), Settings.ReadMoney(root)));
    }

    public static Site Site(JsonField given, string id, Site? old)
    {
        var kept = FieldsOf(old is null ? null : PlaceForm.Of(old));
        return Read(given, id, WithoutOtherHours(kept, given), root => PlaceReader.Site(root, new HashSet<string>()));
    }

    public static Vehicle Vehicle(JsonField given, string id, Vehicle? old) =>
        Read(given, id, FieldsOf(old), root => VehicleReader.Read(root, root["id"].Id()));

    public static JsonObject FieldsOf(object? form) => JsonSerializer.SerializeToNode(form, DomainJson.Options)?.AsObject() ?? [];

    // Hours are given as one text or as two times, and never both ways.
    private static JsonObject WithoutOtherHours(JsonObject kept, JsonField given)
    {
        if (given.Gives("hours"))
        {
            kept.Remove("open");
            kept.Remove("close");
        }
        else if (given.Gives("open") || given.Gives("close"))
        {
            kept.Remove("hours");
        }

        return kept;
    }

    private static T Read<T>(JsonField given, string id, JsonObject kept, Func<JsonField, T> read)
    {
        kept["id"] = id;
        var root = given.Over(JsonInput.Parse(kept.ToJsonString(), "body"));
        if (root["id"].Text() != id)
        {
            root["id"].Fault($"is {root["id"].Value}, but the address says '{id}'; an id cannot change");
        }

        var part = read(root);
        root.ThrowIfFaulty();
        return part;
    }
}
