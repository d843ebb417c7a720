from pumpsel._cli.main import run

run()
