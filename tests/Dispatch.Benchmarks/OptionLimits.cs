using System.CommandLine;

namespace Dispatch.Benchmarks;

internal static class OptionLimits
{
    public static Option<int> AtLeast(this Option<int> option, int least)
    {
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && int.TryParse(token.Value, out int value) && value < least)
            {
                result.AddError($"{option.Name} must be at least {least}, not {value}.");
            }
        });
        return option;
    }
}
