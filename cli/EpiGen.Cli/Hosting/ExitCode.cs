namespace EpiGen.Cli.Hosting;

internal enum ExitCode
{
    Success = 0,

    /// <summary>A faulty model, faulty data or a failed run.</summary>
    Failure = 1,

    WrongCall = 2,
}
