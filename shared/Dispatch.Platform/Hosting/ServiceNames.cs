namespace Dispatch.Platform.Hosting;

/// <summary>Each name is also the service's database schema, the prefix of its queues, and a value of <c>serve --only</c>.</summary>
internal static class ServiceNames
{
    public const string Intake = "intake";
    public const string Risk = "risk";
    public const string Optimization = "optimization";
    public const string Publishing = "publishing";

    public static IReadOnlyList<string> All { get; } = [Intake, Risk, Optimization, Publishing];
}
