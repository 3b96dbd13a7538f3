using Dispatch.Platform.Security;

namespace Dispatch.WebConsole;

internal static class Menu
{
    /// <summary>A role's pages, its home first.</summary>
    public static (string Path, string Name)[] Of(Role role) => role switch
    {
        Role.Dispatcher =>
        [
            ("/today", "today"), ("/demands", "demands"), ("/machines", "machines"), ("/fleet", "vans"), ("/crews", "crews"),
            ("/risk", "risk"), ("/cases", "cases"), ("/reports", "reports"), ("/setup", "setup"),
        ],
        Role.Approver => [("/today", "today"), ("/approvals", "approvals"), ("/risk", "risk")],
        Role.Branch => [("/branch", "demand")],
        Role.Driver => [("/driver", "route")],
        Role.Teller => [("/teller", "packing")],
        Role.Auditor => [("/audit", "audit")],
        Role.Manager => [("/reports", "reports"), ("/cases", "cases")],
        Role.Integration => [("/account", "account")],
        Role.Admin => [("/setup", "setup"), ("/people", "people"), ("/approvals", "approvals")],
        _ => [],
    };
}
