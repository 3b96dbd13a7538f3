namespace Dispatch.Domain.Input;

/// <summary>What a file leaves open and its sender can settle, so that a page can ask.</summary>
/// <param name="Text">What is in doubt, in words that name no option.</param>
/// <param name="Option">The option of reading that settles it, such as <c>decimal</c>.</param>
internal sealed record Doubt(string Text, string Option)
{
    /// <summary>For <c>column</c> the field, and for <c>type</c> the word.</summary>
    public string? About { get; init; }

    /// <summary>The file's headers or sheets, where the answer is one of them.</summary>
    public IReadOnlyList<string>? Choices { get; init; }

    /// <param name="advice">The rest of the sentence, for those who give options by name.</param>
    public Finding Advising(string advice) => new(Text + advice, this);
}
