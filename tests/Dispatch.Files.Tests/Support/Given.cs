using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using ClosedXML.Excel;
using CsCheck;
using Dispatch.Domain.Input;
using Dispatch.Sheets.Imports;
using Dispatch.Sheets.Reading;

namespace Dispatch.Files.Tests;

internal static class Given
{
    public static string Sample(string name) => Path.Combine(AppContext.BaseDirectory, "samples", name);

    public static JsonObject ScenarioJson() => JsonNode.Parse(File.ReadAllText(Sample("scenario.json"))).AsObject();

    public static SheetFile Sheet(string text, Encoding encoding = null) =>
        new("f", encoding is null ? Encoding.UTF8.GetBytes(text) : [.. encoding.Preamble, .. encoding.GetBytes(text)]);

    public static SheetFile Workbook(Action<XLWorkbook> fill)
    {
        using var workbook = new XLWorkbook();
        fill(workbook);
        return new("f", Bytes(workbook.SaveAs));
    }

    /// <param name="options">Each as "name value".</param>
    public static ImportOptions Options(params string[] options) =>
        ImportOptions.Parse(options.Select(option => option.Split(' ', 2)).Select(pair => (pair[0], pair[1])));

    public static byte[] Bytes(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }

    public static string Spelled(object value) => JsonSerializer.Serialize(value, DomainJson.Options);

    public static string[] Faults(Func<object> read) => [.. Should.Throw<BadInputException>(read).Faults.Select(fault => fault.ToString())];

    /// <summary>Runs a property on the same cases every time.</summary>
    public static void ForAll<T>(Gen<T> cases, int count, Action<T> property)
    {
        var random = new PCG(1, 2027);
        for (int run = 0; run < count; run++)
        {
            property(cases.Generate(random, null, out _));
        }
    }

    public static Gen<T> OneOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(at => values[at]);

    /// <summary>The text with a few characters dropped, doubled or replaced.</summary>
    public static Gen<string> Damaged(string text, string alphabet) =>
        Gen.Select(Gen.Int[0, text.Length - 10], Gen.Int[0, 2], Gen.String[Gen.Char[alphabet], 0, 3]).Array[1, 3]
            .Select(edits =>
                edits.Aggregate(text, (damaged, edit) => damaged.Remove(edit.Item1, edit.Item2).Insert(edit.Item1, edit.Item3)));
}
