using Dispatch.Domain.Reasons;
using Dispatch.Formats.Json;
using Dispatch.Studies.Solving;

namespace Dispatch.Studies.Running;

/// <summary>The kinds of field that the studies' inputs share. As with any field, a fault is noted and a stand-in returned.</summary>
internal static class Fields
{
    public const int MostPeriods = 366;
    public const int MostVehicles = 1000;

    private const double Largest = 1e12;

    public static double Quantity(this JsonField field) => field.Number(0, Largest);

    public static double Positive(this JsonField field)
    {
        double value = field.Quantity();
        if (value == 0)
        {
            field.Fault("must be above 0");
        }

        return value;
    }

    public static IReadOnlyList<JsonField> AtLeastOne(this JsonField list, int most)
    {
        var items = list.Items(most);
        if (items.Count == 0)
        {
            list.Fault("must have at least one entry");
        }

        return items;
    }

    /// <summary>A list of a known length. If that length is itself in doubt (0), any will do.</summary>
    public static T[] OneEach<T>(this JsonField list, int count, string what, Func<JsonField, T> read)
    {
        var items = list.Items();
        if (items.Count != count && count > 0)
        {
            list.Fault($"has {Plural.Of(items.Count, "entry")}; it needs {count}, one for each {what}");
        }

        return [.. items.Select(read)];
    }

    public static double[][] Matrix(this JsonField matrix, int side, string what, double most = Largest) =>
        matrix.OneEach(side, what, row => row.OneEach(side, what, cell => cell.Number(0, most)));

    /// <summary>An object with a field for some of these ids, such as demands by item. An id that is left out gets the default.</summary>
    public static T[] ById<T>(this JsonField? byId, IReadOnlyList<string> ids, Func<JsonField, T> read, T missing) =>
        Table.Of(ids.Count, i => byId?[ids[i]].Optional is { } field ? read(field) : missing);

    /// <summary>For each id, a quantity in each period.</summary>
    public static double[][] Demand(this JsonField demand, IReadOnlyList<string> ids, int periods) =>
        demand.ById(ids, field => field.OneEach(periods, "period", Quantity), new double[periods]);

    /// <returns>0 if the field is faulty.</returns>
    public static int Periods(this JsonField field) => field.WholeNumber(1, MostPeriods) is var periods && !field.IsFaulty ? periods : 0;
}
