using Dispatch.Api.Custody;
using Dispatch.Api.Plans;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Json;
using Dispatch.Publishing.Custody.Decisions;
using Dispatch.Publishing.Operations.Http;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.Publishing.Custody.Http;

internal static class CustodyBodies
{
    private const int LongestSeal = 100;
    private const int MostBagsOfSite = 100;
    private const int MostSealsOfTrip = 2000;
    private const int LongestCode = 20;
    private const int LongestSignature = 8000;

    public static PackingBody Packing(JsonField root)
    {
        HashSet<string> keys = [];
        BagBody Bag(JsonField bag)
        {
            var field = bag["seal"];
            string seal = Seal(field);
            if (!keys.Add(SealCodes.KeyOf(seal)))
            {
                field.Fault("is on another bag of this list");
            }

            return new(seal, bag["amount"].Amount());
        }

        return new([.. root["bags"].Items(MostBagsOfSite).Select(Bag)], Seen(root));
    }

    public static LoadingBody Loading(JsonField root, int? trip) => new(Seals(root["seals"]), Trip(root) ?? trip, Seen(root));

    public static CountBody Count(JsonField root, int? trip) => new(
        root["counted"].Amount(Limits.CashLimit), root["seals"].Optional is { } seals ? Seals(seals) : null, Trip(root) ?? trip,
        Seen(root));

    public static ReceiptBody Receipt(JsonField root, int? visit)
    {
        decimal? received = root["received"].Optional?.Amount(Limits.CashLimit);
        decimal? handedOver = root["handedOver"].Optional?.Amount(Limits.CashLimit);
        if (received is null && handedOver is null)
        {
            root["received"].Fault("is missing; a receipt needs 'received' or 'handedOver'");
        }

        return new(
            received ?? 0, handedOver ?? 0, root["dispute"].Optional?.FreeText(Verdict.LongestReason),
            root["visit"].Optional?.WholeNumber(1) ?? visit, Seen(root));
    }

    public static ResolutionBody Resolution(JsonField root) => new(root["reason"].FreeText(Verdict.LongestReason), Seen(root));

    /// <summary>The part of a stop's report that comes from the branch.</summary>
    public static Countersign Countersign(JsonField root)
    {
        string? signature = root["signature"].Optional?.FreeText(LongestSignature);
        bool isPath = signature is ['M', ..] && signature.All(sign => sign is 'M' or 'L' or ' ' || char.IsAsciiDigit(sign));
        if (signature is not null && !isPath)
        {
            root["signature"].Fault("must be an SVG path of M, L and whole numbers, such as M10 80L95 40");
        }

        if (signature is not null && root["receivedBy"].Optional is null)
        {
            root["receivedBy"].Fault("is missing; a signature needs the name of who signed");
        }

        return new(root["code"].Optional?.FreeText(LongestCode), signature);
    }

    public static (int? Trip, List<CrewReport> Reports) PaperSheet(JsonField root)
    {
        HashSet<string> sites = [];
        var stops = root["stops"].Optional?.Items(Limits.Sites) ?? [];
        CrewReport?[] reports =
        [
            root["departure"].Optional is { } departure ? OperationsBodies.Departure(departure) : null,
            .. stops.Select(stop => OperationsBodies.Stop(stop, stop["site"].Id(sites))),
            root["return"].Optional is { } back ? OperationsBodies.Return(back) : null,
        ];
        if (reports.All(report => report is null))
        {
            root["stops"].Fault("is missing; a route sheet needs 'departure', 'stops' or 'return'");
        }

        return (Trip(root), [.. reports.OfType<CrewReport>()]);
    }

    public static LabelSettings Labels(JsonField root)
    {
        string? prefix = root["gs1Prefix"].Optional?.Text();
        if (prefix is not null && (prefix.Length is < 4 or > 12 || !prefix.All(char.IsAsciiDigit)))
        {
            root["gs1Prefix"].Fault("must be 4 to 12 digits");
        }

        return new(prefix, root["extensionDigit"].Optional?.WholeNumber(0, 9) ?? 0);
    }

    private static int? Seen(JsonField root) => root["seen"].Optional?.WholeNumber(0);

    private static int? Trip(JsonField root) => root["trip"].Optional?.WholeNumber(1);

    private static List<string> Seals(JsonField list) => [.. list.Items(MostSealsOfTrip).Select(Seal)];

    private static string Seal(JsonField field)
    {
        string seal = field.FreeText(LongestSeal).Trim();
        if (SealCodes.KeyOf(seal).Length == 0 || seal.Any(char.IsControl))
        {
            field.Fault("must be a seal's number, on one line");
        }

        return seal;
    }
}
