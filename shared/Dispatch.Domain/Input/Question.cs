using Dispatch.Domain.Reasons;

namespace Dispatch.Domain.Input;

/// <summary>What a file leaves in doubt. It is answered by reading the file again with the option set to one choice's value.</summary>
internal sealed record Question(Reason Ask, string Option, IReadOnlyList<QuestionChoice> Choices);

internal sealed record QuestionChoice(string Value, Reason Label);
