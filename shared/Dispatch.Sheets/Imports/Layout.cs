namespace Dispatch.Sheets.Imports;

/// <summary>What one kind of file holds.</summary>
/// <param name="Subject">Such as "sites".</param>
/// <param name="Fields">Where two would take the same column, the earlier has it.</param>
/// <param name="Needs">Of each group a file must have one; the first is the one to ask for.</param>
internal sealed record Layout(string Subject, IReadOnlyList<Field> Fields, IReadOnlyList<Field[]> Needs)
{
    /// <summary>The fields that name an entry, where a file may do without them.</summary>
    public IReadOnlyList<Field> Labels { get; init; } = [];

    /// <summary>A wider row is not taken for the header.</summary>
    public int MostColumns { get; init; } = 500;

    /// <summary>What messages call the entries.</summary>
    public string Noun => NounFor(Subject);

    /// <summary>The glossary's word for what flags and files call <paramref name="subject"/>.</summary>
    public static string NounFor(string subject) => subject switch
    {
        "demands" => "orders",
        "standing-demands" => "standing orders",
        "vehicles" => "vans",
        _ => subject,
    };
}
