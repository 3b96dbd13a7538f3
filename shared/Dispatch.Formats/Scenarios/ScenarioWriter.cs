using System.Buffers;
using System.Text.Json;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Json;

namespace Dispatch.Formats.Scenarios;

internal static class ScenarioWriter
{
    public static void Write(Stream stream, Scenario scenario, bool withDays)
    {
        var network = scenario.Network;
        using var json = JsonOutput.Writer(stream);
        json.WriteStartObject();
        json.WriteNumber(FormatVersion.Field, FormatVersion.Current);
        json.WriteString("timeZone", network.TimeZone.Id);
        Field(json, "currency", network.Money.Currency);
        Field(json, "rates", network.Money.Rates);
        Field(json, "vault", PlaceForm.Of(network.Vault));
        Field(json, "sites", network.Sites.Select(PlaceForm.Of));
        Field(json, "vehicles", network.Vehicles);
        Field(json, "traffic", network.Traffic.Count > 0 ? network.Traffic : null);
        Field(json, "rules", network.Rules);
        Field(json, "policy", network.Policy);
        Field(json, "compromiseMetric", network.CompromiseMetric);
        Criteria(json, network);
        Travel(json, network.Travel);
        Field(json, "history", scenario.History.Count > 0 ? scenario.History : null);
        Field(json, "days", withDays ? scenario.Days : null);
        json.WriteEndObject();
        json.Flush();
        stream.WriteByte((byte)'\n');
    }

    private static void Field<T>(Utf8JsonWriter json, string name, T value)
    {
        if (value is not null)
        {
            json.WritePropertyName(name);
            JsonSerializer.Serialize(json, value, JsonOutput.Options);
        }
    }

    private static void Criteria(Utf8JsonWriter json, Network network)
    {
        json.WriteStartArray("criteria");
        foreach (var criterion in network.Criteria)
        {
            json.WriteStartObject();
            json.WriteString("name", criterion.Name);
            json.WriteNumber("weight", criterion.Weight);
            json.WriteBoolean("raisesRisk", criterion.RaisesRisk);
            Field(json, "points", criterion.Points);
            Field(json, "places", criterion.Places);
            if (criterion.Links is { } links)
            {
                Matrix(json, "links", network.Places, (from, to) => links[(from * network.Places) + to]);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void Travel(Utf8JsonWriter json, Travel travel)
    {
        json.WriteStartObject("travel");
        Field(json, "source", travel.Source);
        Matrix(json, "metres", travel.Places, (from, to) => travel.Metres(from, to));
        Matrix(json, "seconds", travel.Places, (from, to) => travel.Seconds(from, to));
        json.WriteEndObject();
    }

    // A row to a line, flushed as it goes.
    private static void Matrix(Utf8JsonWriter json, string name, int places, Func<int, int, double> cellAt)
    {
        var line = new ArrayBufferWriter<byte>();
        json.WriteStartArray(name);
        for (int from = 0; from < places; from++)
        {
            line.ResetWrittenCount();
            line.Write("\n      "u8);
            using (var row = new Utf8JsonWriter(line))
            {
                row.WriteStartArray();
                for (int to = 0; to < places; to++)
                {
                    Cell(row, cellAt(from, to));
                }

                row.WriteEndArray();
            }

            json.WriteRawValue(line.WrittenSpan, skipInputValidation: true);
            json.Flush();
        }

        json.WriteEndArray();
    }

    private static void Cell(Utf8JsonWriter row, double cell)
    {
        if (cell == Dispatch.Domain.Networks.Travel.NoRoad)
        {
            row.WriteNullValue();
        }
        else if (cell == (long)cell)
        {
            row.WriteNumberValue((long)cell);
        }
        else
        {
            row.WriteNumberValue(cell);
        }
    }
}
