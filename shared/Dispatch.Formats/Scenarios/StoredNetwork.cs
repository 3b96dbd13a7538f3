using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Dispatch.Domain;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Orders;
using NodaTime;

namespace Dispatch.Formats.Scenarios;

/// <summary>
/// A network as the services store it: a version, a JSON head, then the matrices as little-endian binary. Equal networks give equal
/// bytes. It is not checked as input again, so a stricter release can still read what an earlier one accepted.
/// </summary>
internal static class StoredNetwork
{
    // Release 1.0 reads version 1. It knows no map and no robbers, and would plan without them.
    private const int Version = 2;

    private static ReadOnlySpan<byte> Mark => "DNET"u8;

    public static void Write(Stream stream, Network network)
    {
        var criteria = network.Criteria.Select(criterion => criterion with
        {
            Places = criterion.Places is { } places
                ? new SortedDictionary<string, double>(places.ToDictionary(), StringComparer.Ordinal)
                : null,
            Links = criterion.Links is null ? null : [],
        });
        var head = new Head(
            network.TimeZone.Id, network.Vault, network.Sites, network.Vehicles, [.. criteria],
            network.Rules, network.Policy, network.CompromiseMetric, network.Travel.Source, network.Streets?.Hash,
            network.Traffic.Count > 0 ? network.Traffic : null, network.Money.Currency is null ? null : network.Money);
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        writer.Write(Mark);
        writer.Write(Version);
        writer.Write(JsonSerializer.Serialize(head, DomainJson.Options));
        stream.Write(MemoryMarshal.AsBytes(network.Travel.AllMetres));
        stream.Write(MemoryMarshal.AsBytes(network.Travel.AllSeconds));
        foreach (var links in network.Criteria.Select(criterion => criterion.Links).OfType<IReadOnlyList<double>>())
        {
            stream.Write(MemoryMarshal.AsBytes<double>(links as double[] ?? [.. links]));
        }
    }

    /// <summary>The hash of the network's map, which is stored apart; null if it has none, or is no network.</summary>
    public static string? MapOf(byte[] stored)
    {
        using var stream = new MemoryStream(stored);
        return stored.AsSpan().StartsWith(Mark) ? ReadHead(stream).Map : null;
    }

    /// <summary>The network without its <see cref="Network.Streets"/>.</summary>
    public static Network Read(Stream stream)
    {
        var head = ReadHead(stream);
        int places = head.Sites.Count + 1;
        var travel = new Travel(places, Matrix<int>(stream, places), Matrix<int>(stream, places), head.Travel);
        return new Network(DateTimeZoneProviders.Tzdb[head.TimeZone], head.Vault, head.Sites, head.Vehicles, travel)
        {
            Criteria =
            [
                .. head.Criteria.Select(criterion =>
                    criterion.Links is null ? criterion : criterion with { Links = Matrix<double>(stream, places) }),
            ],
            Money = head.Money ?? Money.Unnamed,
            Rules = head.Rules,
            Traffic = head.Traffic ?? [],
            Policy = head.Policy,
            CompromiseMetric = head.CompromiseMetric,
        };
    }

    private static Head ReadHead(Stream stream)
    {
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        int version = Mark.SequenceEqual(reader.ReadBytes(Mark.Length))
            ? reader.ReadInt32()
            : throw new InvalidDataException("Not a stored network.");
        NewerFormatException.ThrowIfAbove(version, Version, "The stored network");
        return JsonSerializer.Deserialize<Head>(reader.ReadString(), DomainJson.Options)!;
    }

    private static T[] Matrix<T>(Stream stream, int places)
        where T : struct
    {
        var cells = new T[places * places];
        stream.ReadExactly(MemoryMarshal.AsBytes(cells.AsSpan()));
        return cells;
    }

    private sealed record Head(
        string TimeZone,
        Vault Vault,
        IReadOnlyList<Site> Sites,
        IReadOnlyList<Vehicle> Vehicles,
        IReadOnlyList<Criterion> Criteria,
        Rules Rules,
        Policy Policy,
        CompromiseMetric CompromiseMetric,
        TravelSource Travel,
        string? Map = null,
        IReadOnlyList<TrafficStep>? Traffic = null,
        Money? Money = null);
}
