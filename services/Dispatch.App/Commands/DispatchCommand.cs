using System.CommandLine;

namespace Dispatch.App.Commands;

internal static class DispatchCommand
{
    public static RootCommand Create() => new("""
        Plans short, unpredictable routes for armoured vans, and keeps their history.
        Exits 0 when done, 1 when a check finds faults or the run fails, and 2 on bad input.
        Example: dispatch demo
        """)
    {
        DemoCommand.Create(),
        PlanCommand.Create(),
        CheckCommand.Create(),
        ImportCommand.Create(),
        SawCommand.Create(),
        DetourCommand.Create(),
        WatchCommand.Create(),
        ForecastCommand.Create(),
        TrialCommand.Create(),
        SolveCommand.Create(),
        StudyCommand.Create(),
        ServeCommand.Create(),
        TokenCommand.Create(),
        RevokeCommand.Create(),
        AuditCommand.Create(),
        ProvisionCommand.Create(),
        ParkedCommand.Create(),
        StoreCommands.Backup(),
        StoreCommands.Restore(),
        StoreCommands.Rebuild(),
    };
}
