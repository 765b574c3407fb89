using System.Reflection;
using Xunit.Sdk;

namespace DomSet.Tests;

/// <summary>
/// Runs the named test classes, or Class.Method, without a test host, so that a self-contained build can run them under
/// an emulator.
/// </summary>
internal static class Standalone
{
    private static int Main(string[] names)
    {
        int passed = 0;
        foreach (string[] name in names.Select(name => name.Split('.')))
        {
            Type type = Type.GetType($"DomSet.Tests.{name[0]}", throwOnError: true);
            foreach (MethodInfo test in name is [_, var only]
                ? [type.GetMethod(only)]
                : type.GetMethods().Where(method => method.IsDefined(typeof(FactAttribute))))
            {
                foreach (object[] arguments in CasesOf(test))
                {
                    Run(type, test, arguments);
                    passed++;
                }
            }
        }

        Console.WriteLine($"{passed} tests passed on {Solver.InstructionSet}");
        return passed > 0 ? 0 : 1;
    }

    private static IEnumerable<object[]> CasesOf(MethodInfo test) => test.IsDefined(typeof(TheoryAttribute))
        ? test.GetCustomAttributes<DataAttribute>().SelectMany(source => source.GetData(test))
        : [[]];

    /// <summary>A failure is left to end the process, with its message and its place.</summary>
    private static void Run(Type type, MethodInfo test, object[] arguments)
    {
        object instance = Activator.CreateInstance(type);
        using (instance as IDisposable)
            (test.Invoke(instance, test.ResolveMethodArguments(arguments)) as Task)?.Wait();
    }
}
