from instancestore.cli import main

main()
