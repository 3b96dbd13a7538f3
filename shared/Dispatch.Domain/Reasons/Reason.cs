using System.Text.Json.Serialization;

namespace Dispatch.Domain.Reasons;

/// <summary>Something that Dispatch tells a user: in English, and as a code with arguments for any other language.</summary>
/// <param name="Code">Kept for good. Where one kind has several sentences, it is the kind, a dot and the sentence's own name.</param>
/// <param name="Text">It never holds an amount of cash.</param>
internal sealed record Reason(string Code, ReasonArgs Args, string Text)
{
    /// <summary>The English with its blanks unfilled. It is not stored or sent.</summary>
    [JsonIgnore]
    public string? Template { get; private init; }

    /// <summary>Only for the classes named <c>Why…</c>, each of whose methods is the home of one reason.</summary>
    public static Reason Of(string code, ReasonWording english) => new(code, english.Args, english.Text) { Template = english.Template };

    public static Reason Of(string code, string english) => new(code, [], english) { Template = english };

    /// <summary>What an error's <c>code</c> and an alert's <c>kind</c> give.</summary>
    public string Kind() => Code.Split('.')[0];

    public bool Equals(Reason? other) => other is not null && Code == other.Code && Text == other.Text && Args.Equals(other.Args);

    public override int GetHashCode() => HashCode.Combine(Code, Text);

    public override string ToString() => Text;
}
