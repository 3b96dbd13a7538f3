namespace Dispatch.Platform.Hosting;

internal static class Failures
{
    /// <summary>The failure, and all that led to it.</summary>
    public static IEnumerable<Exception> WithCauses(this Exception failure) => failure switch
    {
        AggregateException several => [failure, .. several.InnerExceptions.SelectMany(WithCauses)],
        { InnerException: { } cause } => [failure, .. cause.WithCauses()],
        _ => [failure],
    };

    public static T? CauseOfType<T>(this Exception failure)
        where T : Exception => failure.WithCauses().OfType<T>().FirstOrDefault();
}
