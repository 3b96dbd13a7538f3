using System.CommandLine;
using Dispatch.App;

var root = new RootCommand("Plans short, unpredictable routes for armoured vans, and keeps their history.")
{
    DemoCommand.Create(),
    ServeCommand.Create(),
    TokenCommand.Create(),
    RevokeCommand.Create(),
    AuditCommand.Create(),
    ProvisionCommand.Create(),
    ParkedCommand.Create(),
    StoreCommands.Backup(),
    StoreCommands.Restore(),
    StoreCommands.Rebuild(),
    PlanCommand.Create(),
    CheckCommand.Create(),
    ImportCommand.Create(),
    SolveCommand.Create(),
    DetourCommand.Create(),
    WatchCommand.Create(),
    SawCommand.Create(),
    StudyCommand.Create(),
};
return await CommandRunner.RunAsync(root, args);
