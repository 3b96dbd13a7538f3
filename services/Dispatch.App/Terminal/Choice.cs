using System.CommandLine;

namespace Dispatch.App.Terminal;

internal static class Choice
{
    /// <summary>An option whose value is one of these words, in any case.</summary>
    public static Option<T?> Among<T>(string name, string description, params (string Word, T Value)[] choices)
        where T : struct
    {
        string words = string.Join('|', choices.Select(choice => choice.Word));
        var option = new Option<T?>(name)
        {
            Description = description,
            HelpName = words,
            CustomParser = given =>
            {
                string word = given.Tokens[0].Value;
                int at = Array.FindIndex(choices, choice => choice.Word.Equals(word, StringComparison.OrdinalIgnoreCase));
                if (at < 0)
                {
                    given.AddError($"{name}: must be one of {words}, not '{word}'");
                }

                return at < 0 ? null : choices[at].Value;
            },
        };
        option.CompletionSources.Clear();
        option.CompletionSources.Add([.. choices.Select(choice => choice.Word)]);
        return option;
    }
}
