namespace Dispatch.Platform.Security;

internal enum Role
{
    Dispatcher,
    Approver,
    Branch,
    Driver,
    Auditor,
    Admin,
    Teller,
    Manager,
    Integration,
}

internal static class RoleNames
{
    public static string Name(this Role role) => role.ToString().ToLowerInvariant();

    public static Role? Parse(string? name) => Enum.GetValues<Role>().Cast<Role?>().FirstOrDefault(role => role!.Value.Name() == name);
}
