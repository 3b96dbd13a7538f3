namespace Dispatch.Domain.Input;

/// <summary>A later release wrote it, and this one would misread it. The message names kinds and versions, and may be logged.</summary>
internal sealed class NewerFormatException(string message) : Exception(message)
{
    public static void ThrowIfAbove(int format, int known, string what)
    {
        if (format > known)
        {
            throw new NewerFormatException($"{what} is of format {format}, but this release reads up to {known}. Upgrade Dispatch.");
        }
    }
}
