import gc
import os
from importlib import import_module

from django.conf import settings
from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "portal.settings")

application = get_wsgi_application()

# Import every view now, so that the first request after a start is as quick as the rest.
import_module(settings.ROOT_URLCONF)
# What is loaded now stays for good. Scanning it would hold up a request now and then.
gc.freeze()
