using System.Text.RegularExpressions;
using Dispatch.Formats.Cells;
using Dispatch.Formats.Texts;

namespace Dispatch.Sheets.Imports;

/// <summary>Something that a column can hold, and the headers that people give it.</summary>
internal sealed partial class Field
{
    private readonly string[] _wordings;
    private readonly Dictionary<string, int> _ranks = [];

    /// <param name="wordings">Parted by commas, the surest first.</param>
    /// <param name="rarer">Less sure still, and too near to other words for a slip to be told.</param>
    public Field(string name, string wordings, string rarer = "")
    {
        Name = name;
        _wordings = [Folding.Key(name), .. wordings.Split(',').Select(Folding.Key)];
        foreach (string wording in _wordings.Concat(rarer.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(Folding.Key)))
        {
            _ranks.TryAdd(wording, _ranks.Count);
        }
    }

    public string Name { get; }

    /// <summary>Only for a column that is headed by a denomination.</summary>
    public Denomination? Denomination { get; private init; }

    /// <param name="number">Counts such columns from 1.</param>
    public static Field ForColumnOf(Denomination denomination, int number) =>
        new($"denomination {number}", "denomination") { Denomination = denomination };

    /// <summary>The forms under which a header is looked up: whole, without its units, and without filler words too.</summary>
    public static string[] KeysOf(string header)
    {
        string bare = Units().Replace(Folding.Plain(Hump().Replace(header, " ")).Replace('_', ' '), " ");
        return [Folding.Key(header), Folding.Key(bare), Folding.Key(Filler().Replace(bare, ""))];
    }

    /// <summary>Lower is surer; null if the header is not this field's.</summary>
    public int? Rank(string[] keys) => keys.Min(key => _ranks.TryGetValue(key, out int rank) ? rank : (int?)null);

    /// <summary>Whether the header is one slip of the finger from one of this field's longer wordings.</summary>
    public bool IsMisspelledAs(string[] keys) => _wordings.Any(wording => wording.Length >= 7 && OneSlipApart(wording, keys[1]));

    private static bool OneSlipApart(ReadOnlySpan<char> right, ReadOnlySpan<char> typed)
    {
        int same = right.CommonPrefixLength(typed);
        right = right[same..];
        typed = typed[same..];
        return !right.IsEmpty && !typed.IsEmpty
            && (right[1..].SequenceEqual(typed) || right.SequenceEqual(typed[1..]) || right[1..].SequenceEqual(typed[1..])
                || (right.Length > 1 && typed.Length > 1 && right[0] == typed[1] && right[1] == typed[0]
                    && right[2..].SequenceEqual(typed[2..])));
    }

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex Hump();

    [GeneratedRegex($@"\([^()]*\)|\[[^\[\]]*\]|\b(?:in |به )?(?:{NumberText.CurrencyWords}|wgs ?84|deg(?:rees)?)\b")]
    private static partial Regex Units();

    [GeneratedRegex(@"\b(?:the|of|to|be|for|at|amount|amt|cash|value|requested|gps|decimal|مبلغ|وجه|نقد|میزان|مقدار)\b")]
    private static partial Regex Filler();
}
