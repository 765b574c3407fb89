namespace DomSet.Cli;

internal static class ExitCode
{
    public const int Done = 0;
    public const int InvalidSolution = 1;
    public const int BadInput = 2;
    public const int NoSolution = 3;
    public const int NoAnswer = 4;
}
